/**
 * A store that speaks MongoDB's wire protocol and keeps everything in one file.
 *
 * <p>mongo-java-server parses commands and evaluates filters and updates; H2's MVStore holds the
 * bytes. This package joins the two so that replies are durable and indexes are used.
 */
@NullMarked
package dev.latchkey.embeddedstore;

import org.jspecify.annotations.NullMarked;
