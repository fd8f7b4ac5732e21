/** An order with its attempts, payments and refunds. These records read and write nothing. */
@NullMarked
package dev.latchkey.server.sales.orders.model;

import org.jspecify.annotations.NullMarked;
