/** The routes for credits. */
@NullMarked
package dev.latchkey.server.goods.credits.api;

import org.jspecify.annotations.NullMarked;
