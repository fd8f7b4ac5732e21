/** One trial of each app for each machine. */
@NullMarked
package dev.latchkey.server.goods.licenses.trials;

import org.jspecify.annotations.NullMarked;
