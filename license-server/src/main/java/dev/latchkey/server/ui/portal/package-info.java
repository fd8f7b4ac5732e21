/**
 * Where buyers see what they bought. Every query here is by the address that they proved is theirs.
 */
@NullMarked
package dev.latchkey.server.ui.portal;

import org.jspecify.annotations.NullMarked;
