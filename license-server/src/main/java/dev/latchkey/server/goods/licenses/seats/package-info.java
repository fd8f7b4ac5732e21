/** Activation, validation and deactivation, online and by file. */
@NullMarked
package dev.latchkey.server.goods.licenses.seats;

import org.jspecify.annotations.NullMarked;
