/** Selling: what is for sale, who buys it, and the money. It knows goods only by their terms. */
@NullMarked
package dev.latchkey.server.sales;

import org.jspecify.annotations.NullMarked;
