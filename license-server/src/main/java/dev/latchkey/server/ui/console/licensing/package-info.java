/** The console's lists of licenses, devices, customers and trials, and their figures. */
@NullMarked
package dev.latchkey.server.ui.console.licensing;

import org.jspecify.annotations.NullMarked;
