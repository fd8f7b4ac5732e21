/** Refunds that staff make, and those that gateways report. */
@NullMarked
package dev.latchkey.server.sales.orders.refunds;

import org.jspecify.annotations.NullMarked;
