/** Releases, and the decisions about them that use no database. */
@NullMarked
package dev.latchkey.server.goods.releases.model;

import org.jspecify.annotations.NullMarked;
