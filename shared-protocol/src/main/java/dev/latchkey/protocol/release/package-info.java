/** An app's versions, and what its vendor signs. {@code docs/reference/releases.md} has more. */
@NullMarked
package dev.latchkey.protocol.release;

import org.jspecify.annotations.NullMarked;
