/** Holds the stored records against each other, and changes none. */
@NullMarked
package dev.latchkey.server.backoffice.integrity;

import org.jspecify.annotations.NullMarked;
