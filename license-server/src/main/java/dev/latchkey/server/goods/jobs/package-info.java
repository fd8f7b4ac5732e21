/** Work that is priced from a document: its quote, and the run that a payment buys. */
@NullMarked
package dev.latchkey.server.goods.jobs;

import org.jspecify.annotations.NullMarked;
