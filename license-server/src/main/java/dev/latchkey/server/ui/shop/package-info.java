/** The buyer's pages. */
@NullMarked
package dev.latchkey.server.ui.shop;

import org.jspecify.annotations.NullMarked;
