/** Grants, holds and spends credits, and reports balances. */
@NullMarked
package dev.latchkey.server.goods.credits.spending;

import org.jspecify.annotations.NullMarked;
