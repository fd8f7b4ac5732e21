/** The console's pages for issuing codes and following their batches. */
@NullMarked
package dev.latchkey.server.ui.console.batches;

import org.jspecify.annotations.NullMarked;
