/** Private and durable files, which POSIX systems and Windows provide in different ways. */
@NullMarked
package dev.latchkey.disk;

import org.jspecify.annotations.NullMarked;
