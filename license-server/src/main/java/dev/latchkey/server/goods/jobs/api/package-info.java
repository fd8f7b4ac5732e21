/** The routes for quotes and jobs. */
@NullMarked
package dev.latchkey.server.goods.jobs.api;

import org.jspecify.annotations.NullMarked;
