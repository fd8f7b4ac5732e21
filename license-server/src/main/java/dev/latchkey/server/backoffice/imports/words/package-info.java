/** What the words in a file mean: headings, statuses and lengths of time. */
@NullMarked
package dev.latchkey.server.backoffice.imports.words;

import org.jspecify.annotations.NullMarked;
