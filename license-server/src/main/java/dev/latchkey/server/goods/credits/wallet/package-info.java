/** An account's credits and their ledger. Each change is one write of one wallet. */
@NullMarked
package dev.latchkey.server.goods.credits.wallet;

import org.jspecify.annotations.NullMarked;
