/** The console's pages for units of credit, meters and the whitelist. */
@NullMarked
package dev.latchkey.server.ui.console.credits;

import org.jspecify.annotations.NullMarked;
