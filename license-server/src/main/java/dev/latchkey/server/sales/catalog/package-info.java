/** What is for sale, and at what price. */
@NullMarked
package dev.latchkey.server.sales.catalog;

import org.jspecify.annotations.NullMarked;
