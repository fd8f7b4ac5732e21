/** What an order costs. It uses no HTTP and no database. */
@NullMarked
package dev.latchkey.server.sales.pricing;

import org.jspecify.annotations.NullMarked;
