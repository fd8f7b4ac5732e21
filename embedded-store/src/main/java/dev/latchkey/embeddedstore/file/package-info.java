/** The store's folder and file, and the syncing that makes a reply durable. */
@NullMarked
package dev.latchkey.embeddedstore.file;

import org.jspecify.annotations.NullMarked;
