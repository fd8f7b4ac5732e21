/** Turns a paid order into goods and a mail, through one {@code Fulfilment} for each kind. */
@NullMarked
package dev.latchkey.server.sales.orders.delivery;

import org.jspecify.annotations.NullMarked;
