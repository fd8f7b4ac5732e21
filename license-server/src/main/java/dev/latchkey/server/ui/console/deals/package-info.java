/** The console's pages for orders that staff make and sales made elsewhere. */
@NullMarked
package dev.latchkey.server.ui.console.deals;

import org.jspecify.annotations.NullMarked;
