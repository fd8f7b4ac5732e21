/** Where the store listens, and what keeps the machine's other users out. */
@NullMarked
package dev.latchkey.embeddedstore.net;

import org.jspecify.annotations.NullMarked;
