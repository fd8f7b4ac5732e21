/** An order's life: checkout, the gateway's word on it, and the delivery of what was bought. */
@NullMarked
package dev.latchkey.server.sales.orders;

import org.jspecify.annotations.NullMarked;
