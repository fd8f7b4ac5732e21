/** Coupons and their terms. */
@NullMarked
package dev.latchkey.server.sales.coupons;

import org.jspecify.annotations.NullMarked;
