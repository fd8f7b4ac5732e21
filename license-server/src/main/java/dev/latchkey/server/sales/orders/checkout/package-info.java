/** Places orders, and starts their payments at gateways. */
@NullMarked
package dev.latchkey.server.sales.orders.checkout;

import org.jspecify.annotations.NullMarked;
