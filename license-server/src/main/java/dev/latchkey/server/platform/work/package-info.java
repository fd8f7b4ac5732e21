/** Background threads. What they have to do is recorded in the database, not here. */
@NullMarked
package dev.latchkey.server.platform.work;

import org.jspecify.annotations.NullMarked;
