/** What a payment buys. Each kind implements {@code Fulfilment}. */
@NullMarked
package dev.latchkey.server.goods;

import org.jspecify.annotations.NullMarked;
