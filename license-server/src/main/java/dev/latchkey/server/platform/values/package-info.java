/** Small value types that several features share. */
@NullMarked
package dev.latchkey.server.platform.values;

import org.jspecify.annotations.NullMarked;
