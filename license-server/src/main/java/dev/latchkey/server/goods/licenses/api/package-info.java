/** The routes for licenses, and the shapes that they answer with. */
@NullMarked
package dev.latchkey.server.goods.licenses.api;

import org.jspecify.annotations.NullMarked;
