/** What staff need to know about the catalog, beyond what is stored. */
@NullMarked
package dev.latchkey.server.backoffice.catalog;

import org.jspecify.annotations.NullMarked;
