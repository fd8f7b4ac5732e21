/** Refusals: errors with a stable code, and a message that names the next step. */
@NullMarked
package dev.latchkey.server.platform.errors;

import org.jspecify.annotations.NullMarked;
