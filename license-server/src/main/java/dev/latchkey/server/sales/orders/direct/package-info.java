/** Orders that pass no checkout: those that staff make, and sales made in other shops. */
@NullMarked
package dev.latchkey.server.sales.orders.direct;

import org.jspecify.annotations.NullMarked;
