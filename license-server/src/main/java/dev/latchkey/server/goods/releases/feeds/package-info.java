/** The same releases, under the same rules, in the formats of other updaters. */
@NullMarked
package dev.latchkey.server.goods.releases.feeds;

import org.jspecify.annotations.NullMarked;
