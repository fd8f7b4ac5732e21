/** The staff's pages. They only read: every form on them posts to {@code /api/v1/admin}. */
@NullMarked
package dev.latchkey.server.ui.console;

import org.jspecify.annotations.NullMarked;
