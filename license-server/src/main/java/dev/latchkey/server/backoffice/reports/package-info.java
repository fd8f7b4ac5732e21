/** Finance: figures, order lists and their exports, all read from the orders themselves. */
@NullMarked
package dev.latchkey.server.backoffice.reports;

import org.jspecify.annotations.NullMarked;
