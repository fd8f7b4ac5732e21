/** Correcting the address of an order. */
@NullMarked
package dev.latchkey.server.sales.orders.addresses;

import org.jspecify.annotations.NullMarked;
