/** The routes of releases: for the vendor, for apps, and for the files themselves. */
@NullMarked
package dev.latchkey.server.goods.releases.api;

import org.jspecify.annotations.NullMarked;
