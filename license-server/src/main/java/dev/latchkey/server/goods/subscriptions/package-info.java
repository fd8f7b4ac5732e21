/** Subscriptions: the periods that were paid for, and the license and credits that follow them. */
@NullMarked
package dev.latchkey.server.goods.subscriptions;

import org.jspecify.annotations.NullMarked;
