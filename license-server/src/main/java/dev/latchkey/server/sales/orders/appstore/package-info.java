/** Where the vendor's app hands in what it has sold through the App Store. */
@NullMarked
package dev.latchkey.server.sales.orders.appstore;

import org.jspecify.annotations.NullMarked;
