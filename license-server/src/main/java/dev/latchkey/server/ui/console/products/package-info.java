/** The console's pages about products. */
@NullMarked
package dev.latchkey.server.ui.console.products;

import org.jspecify.annotations.NullMarked;
