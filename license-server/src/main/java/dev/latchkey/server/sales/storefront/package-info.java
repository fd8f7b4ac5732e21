/** What the owner sets about the shop: its look, each app's page, and the legal pages. */
@NullMarked
package dev.latchkey.server.sales.storefront;

import org.jspecify.annotations.NullMarked;
