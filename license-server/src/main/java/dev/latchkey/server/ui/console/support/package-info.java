/** Where support works: search, a customer, and what needs attention. */
@NullMarked
package dev.latchkey.server.ui.console.support;

import org.jspecify.annotations.NullMarked;
