/** What the buyer's plain forms share. */
@NullMarked
package dev.latchkey.server.ui.forms;

import org.jspecify.annotations.NullMarked;
