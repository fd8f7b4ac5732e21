/** Wallets of credits, their ledger, and the meters that turn usage into credits. */
@NullMarked
package dev.latchkey.server.goods.credits;

import org.jspecify.annotations.NullMarked;
