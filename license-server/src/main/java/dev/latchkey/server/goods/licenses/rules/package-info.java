/** A license, and the one decision about it. Nothing here reads or writes. */
@NullMarked
package dev.latchkey.server.goods.licenses.rules;

import org.jspecify.annotations.NullMarked;
