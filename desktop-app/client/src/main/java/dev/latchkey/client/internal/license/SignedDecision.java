package dev.latchkey.client.internal.license;

import dev.latchkey.client.Problem;
import dev.latchkey.protocol.token.LicenseClaims;
import dev.latchkey.protocol.token.Verified;

/** What the server signed in reply to one request. Nothing else may change the license. */
sealed interface SignedDecision {
  record Granted(Verified<LicenseClaims> token) implements SignedDecision {}

  record Refused(Problem problem) implements SignedDecision {}
}
