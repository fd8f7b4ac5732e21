/** Copies the whole database into a file, and back into an empty store of either kind. */
@NullMarked
package dev.latchkey.server.backoffice.backup;

import org.jspecify.annotations.NullMarked;
