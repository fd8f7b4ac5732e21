/** Pages. They have no rules of their own. */
@NullMarked
package dev.latchkey.server.ui;

import org.jspecify.annotations.NullMarked;
