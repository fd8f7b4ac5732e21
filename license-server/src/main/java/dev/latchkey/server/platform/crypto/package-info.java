/** Keys and secrets. Everything secret in the database is under a master key kept outside it. */
@NullMarked
package dev.latchkey.server.platform.crypto;

import org.jspecify.annotations.NullMarked;
