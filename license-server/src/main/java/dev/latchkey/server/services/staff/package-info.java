/** Who may use the vendor's routes, and what they did. */
@NullMarked
package dev.latchkey.server.services.staff;

import org.jspecify.annotations.NullMarked;
