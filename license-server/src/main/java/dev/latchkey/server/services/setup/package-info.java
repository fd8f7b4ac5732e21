/** Settings that the owner enters in the console. The environment wins over them. */
@NullMarked
package dev.latchkey.server.services.setup;

import org.jspecify.annotations.NullMarked;
