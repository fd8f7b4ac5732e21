/** The page that the console opens on. */
@NullMarked
package dev.latchkey.server.ui.console.overview;

import org.jspecify.annotations.NullMarked;
