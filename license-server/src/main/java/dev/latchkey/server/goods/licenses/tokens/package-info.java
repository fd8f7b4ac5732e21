/** The signed answers that apps believe. */
@NullMarked
package dev.latchkey.server.goods.licenses.tokens;

import org.jspecify.annotations.NullMarked;
