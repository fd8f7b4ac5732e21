/** The routes through which the owner changes the storefront. */
@NullMarked
package dev.latchkey.server.sales.storefront.api;

import org.jspecify.annotations.NullMarked;
