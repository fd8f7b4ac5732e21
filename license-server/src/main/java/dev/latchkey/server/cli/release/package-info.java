/** {@code latchkey release}, which runs on the vendor's own machine and opens no database. */
@NullMarked
package dev.latchkey.server.cli.release;

import org.jspecify.annotations.NullMarked;
