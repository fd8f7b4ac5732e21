/** The console's order list and finance page. */
@NullMarked
package dev.latchkey.server.ui.console.reports;

import org.jspecify.annotations.NullMarked;
