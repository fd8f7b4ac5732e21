/** The routes for orders, and the shapes that they answer with. */
@NullMarked
package dev.latchkey.server.sales.orders.api;

import org.jspecify.annotations.NullMarked;
