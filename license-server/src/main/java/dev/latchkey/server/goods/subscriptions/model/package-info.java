/** A subscription and the rules for its dates. Nothing here reads or writes. */
@NullMarked
package dev.latchkey.server.goods.subscriptions.model;

import org.jspecify.annotations.NullMarked;
