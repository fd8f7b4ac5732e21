/** Coupons: when one applies, and how its caps hold. */
@NullMarked
package dev.latchkey.server.sales.coupons;

import org.jspecify.annotations.NullMarked;
