/** The routes of the catalog, and products as they are on the wire. */
@NullMarked
package dev.latchkey.server.sales.catalog.api;

import org.jspecify.annotations.NullMarked;
