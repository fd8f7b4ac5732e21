/** Hands paid jobs to the vendor's workers, and keeps their results. */
@NullMarked
package dev.latchkey.server.goods.jobs.runs;

import org.jspecify.annotations.NullMarked;
