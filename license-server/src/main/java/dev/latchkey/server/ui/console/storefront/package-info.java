/** The console's pages about what buyers see. */
@NullMarked
package dev.latchkey.server.ui.console.storefront;

import org.jspecify.annotations.NullMarked;
