/** Gives the licenses of a product the features that it has now. */
@NullMarked
package dev.latchkey.server.goods.licenses.features;

import org.jspecify.annotations.NullMarked;
