/**
 * The boundary to payment gateways. A gateway reports what happened and knows nothing of orders.
 */
@NullMarked
package dev.latchkey.server.sales.payments;

import org.jspecify.annotations.NullMarked;
