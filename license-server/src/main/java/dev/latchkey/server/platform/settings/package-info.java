/**
 * Reads the operator's settings. Each feature declares its own; this package knows none of them.
 */
@NullMarked
package dev.latchkey.server.platform.settings;

import org.jspecify.annotations.NullMarked;
