/** What staff need to see across features: search, a customer's story, what needs attention. */
@NullMarked
package dev.latchkey.server.backoffice.support;

import org.jspecify.annotations.NullMarked;
