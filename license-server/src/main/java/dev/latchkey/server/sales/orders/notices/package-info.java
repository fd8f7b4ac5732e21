/** Receives gateways' notices, and passes each verified one to its service. */
@NullMarked
package dev.latchkey.server.sales.orders.notices;

import org.jspecify.annotations.NullMarked;
