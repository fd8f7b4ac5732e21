/** Who sells, and the link that opens an order's receipt. */
@NullMarked
package dev.latchkey.server.sales.orders.receipts;

import org.jspecify.annotations.NullMarked;
