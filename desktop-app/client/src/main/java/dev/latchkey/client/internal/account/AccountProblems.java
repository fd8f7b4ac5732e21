package dev.latchkey.client.internal.account;

import dev.latchkey.client.internal.net.Reply;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.internal.JsonObject;
import java.util.Optional;

/** The refusals about accounts and credits that the client has messages of its own for. */
public final class AccountProblems {
  private AccountProblems() {}

  /** The body of a reply that is no refusal. */
  public static JsonObject accepted(Reply reply) throws ProblemException {
    if (reply.isSuccess()) {
      return reply.body();
    }
    throw new ProblemException(
        ErrorCode.fromWire(reply.body().text("code"))
            .flatMap(AccountProblems::of)
            .map(ProblemCode::with)
            .orElseGet(reply::serverRefusal));
  }

  private static Optional<ProblemCode> of(ErrorCode code) {
    return Optional.ofNullable(
        switch (code) {
          case UNAUTHORIZED -> ProblemCode.SIGNED_OUT;
          case CREDITS_INSUFFICIENT -> ProblemCode.CREDITS_INSUFFICIENT;
          case SIGN_IN_FAILED -> ProblemCode.SIGN_IN_FAILED;
          case EMAIL_INVALID -> ProblemCode.ADDRESS_INVALID;
          case KEY_REUSED -> ProblemCode.KEY_REUSED;
          case HOLD_UNKNOWN, HOLD_ENDED -> ProblemCode.HOLD_ENDED;
          // Unsigned, so the words that come with these are not repeated.
          case LICENSE_REVOKED, LICENSE_EXPIRED, LICENSE_SUSPENDED -> ProblemCode.REFUSED;
          default -> null;
        });
  }
}
