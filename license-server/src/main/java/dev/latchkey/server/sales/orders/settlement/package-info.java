/** Decides whether a gateway's report pays an order, and asks gateways that stay silent. */
@NullMarked
package dev.latchkey.server.sales.orders.settlement;

import org.jspecify.annotations.NullMarked;
