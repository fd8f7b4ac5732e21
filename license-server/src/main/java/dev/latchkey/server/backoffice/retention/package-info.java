/** Deletes old logs and expired secrets. */
@NullMarked
package dev.latchkey.server.backoffice.retention;

import org.jspecify.annotations.NullMarked;
