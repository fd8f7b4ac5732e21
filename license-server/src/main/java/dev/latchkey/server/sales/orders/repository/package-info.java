/** Reads and writes orders. Each change is one conditional update of one document. */
@NullMarked
package dev.latchkey.server.sales.orders.repository;

import org.jspecify.annotations.NullMarked;
