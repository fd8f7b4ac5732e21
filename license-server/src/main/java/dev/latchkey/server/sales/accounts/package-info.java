/** Who holds credits and subscriptions, and how they prove it. */
@NullMarked
package dev.latchkey.server.sales.accounts;

import org.jspecify.annotations.NullMarked;
