/** Moving in: orders and codes from another system. */
@NullMarked
package dev.latchkey.server.backoffice.imports;

import org.jspecify.annotations.NullMarked;
