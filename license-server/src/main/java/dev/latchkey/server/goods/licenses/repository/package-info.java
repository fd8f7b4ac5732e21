/** Reads and writes licenses, and the history of their seats. */
@NullMarked
package dev.latchkey.server.goods.licenses.repository;

import org.jspecify.annotations.NullMarked;
