/** Signed answers: compact JWS with Ed25519. {@code docs/reference/token-format.md} has more. */
@NullMarked
package dev.latchkey.protocol.token;

import org.jspecify.annotations.NullMarked;
