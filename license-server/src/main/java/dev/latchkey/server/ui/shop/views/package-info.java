/** What the shop's pages show, and the presenters that put it into words. */
@NullMarked
package dev.latchkey.server.ui.shop.views;

import org.jspecify.annotations.NullMarked;
