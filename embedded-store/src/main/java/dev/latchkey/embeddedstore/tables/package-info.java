/** A collection's documents and indexes, as sorted maps. */
@NullMarked
package dev.latchkey.embeddedstore.tables;

import org.jspecify.annotations.NullMarked;
