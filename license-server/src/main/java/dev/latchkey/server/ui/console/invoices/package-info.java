/** The console's queue of 发票. */
@NullMarked
package dev.latchkey.server.ui.console.invoices;

import org.jspecify.annotations.NullMarked;
