/** How an order uses a coupon: when one applies, and how its caps hold. */
@NullMarked
package dev.latchkey.server.sales.orders.coupons;

import org.jspecify.annotations.NullMarked;
