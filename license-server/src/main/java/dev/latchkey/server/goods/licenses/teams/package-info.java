/** What a license's owner does with their licenses and seats. */
@NullMarked
package dev.latchkey.server.goods.licenses.teams;

import org.jspecify.annotations.NullMarked;
