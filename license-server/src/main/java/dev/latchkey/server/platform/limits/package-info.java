/** Rate limits, counted in memory or in the database. */
@NullMarked
package dev.latchkey.server.platform.limits;

import org.jspecify.annotations.NullMarked;
