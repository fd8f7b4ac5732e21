/** What every feature stands on. It knows nothing of selling. */
@NullMarked
package dev.latchkey.server.platform;

import org.jspecify.annotations.NullMarked;
