/** What happens to every request before and after its route. */
@NullMarked
package dev.latchkey.server.platform.http.filters;

import org.jspecify.annotations.NullMarked;
