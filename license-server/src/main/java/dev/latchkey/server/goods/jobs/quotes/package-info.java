/** Prices work on a document, and keeps the text that was priced. */
@NullMarked
package dev.latchkey.server.goods.jobs.quotes;

import org.jspecify.annotations.NullMarked;
