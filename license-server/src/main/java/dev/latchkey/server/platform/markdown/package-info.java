/** Turns the vendor's Markdown into HTML that is safe to show. */
@NullMarked
package dev.latchkey.server.platform.markdown;

import org.jspecify.annotations.NullMarked;
