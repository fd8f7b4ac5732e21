/** The terms, the privacy policy and the refund policy, as buyers read them. */
@NullMarked
package dev.latchkey.server.ui.legal;

import org.jspecify.annotations.NullMarked;
