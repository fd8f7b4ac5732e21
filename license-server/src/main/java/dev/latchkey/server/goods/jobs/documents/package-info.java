/** Gets the text out of an uploaded document, finds its references, and counts its words. */
@NullMarked
package dev.latchkey.server.goods.jobs.documents;

import org.jspecify.annotations.NullMarked;
