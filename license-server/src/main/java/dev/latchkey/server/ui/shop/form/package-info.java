/** The shop's order form: what was typed, what it comes to, and what the buyer has seen of that. */
@NullMarked
package dev.latchkey.server.ui.shop.form;

import org.jspecify.annotations.NullMarked;
