/** The versions of the vendor's apps, their files, and who may have them. */
@NullMarked
package dev.latchkey.server.goods.releases;

import org.jspecify.annotations.NullMarked;
