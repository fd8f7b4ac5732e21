/** The agreements under which a gateway charges a buyer again by itself. */
@NullMarked
package dev.latchkey.server.sales.orders.renewals;

import org.jspecify.annotations.NullMarked;
