/** The printable quote of an order that staff made. */
@NullMarked
package dev.latchkey.server.ui.offers;

import org.jspecify.annotations.NullMarked;
