/**
 * Brings a database of an earlier release to today's format. Steps work on raw documents, since
 * today's records may not be able to read yesterday's.
 */
@NullMarked
package dev.latchkey.server.platform.store.migrations;

import org.jspecify.annotations.NullMarked;
