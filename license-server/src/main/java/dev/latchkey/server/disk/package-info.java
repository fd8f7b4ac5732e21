/** Private and durable files, which POSIX systems and Windows provide in different ways. */
@NullMarked
package dev.latchkey.server.disk;

import org.jspecify.annotations.NullMarked;
