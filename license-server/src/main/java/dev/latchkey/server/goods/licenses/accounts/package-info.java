/** Which account a license leads to, and for how long. */
@NullMarked
package dev.latchkey.server.goods.licenses.accounts;

import org.jspecify.annotations.NullMarked;
