package dev.latchkey.client.internal.license;

import dev.latchkey.client.internal.problem.ProblemDetail;
import dev.latchkey.protocol.token.LicenseClaims;
import dev.latchkey.protocol.token.Verified;

/** What the server signed in reply to one request. Nothing else may change the license. */
sealed interface SignedDecision {
  record Granted(Verified<LicenseClaims> token) implements SignedDecision {}

  record Refused(ProblemDetail problem) implements SignedDecision {}
}
