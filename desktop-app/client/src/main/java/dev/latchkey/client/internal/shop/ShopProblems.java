package dev.latchkey.client.internal.shop;

import dev.latchkey.client.internal.account.AccountProblems;
import dev.latchkey.client.internal.net.Reply;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.internal.JsonObject;
import java.util.Optional;

/** The refusals of a purchase. The server's words say more than their code, so they are kept. */
final class ShopProblems {
  private ShopProblems() {}

  /** The body of a reply that is no refusal. */
  static JsonObject accepted(Reply reply) throws ProblemException {
    if (!reply.isSuccess()) {
      Optional<ProblemCode> known =
          ErrorCode.fromWire(reply.body().text("code")).flatMap(ShopProblems::of);
      if (known.isPresent()) {
        throw new ProblemException(reply.refusalAs(known.get()));
      }
    }
    return AccountProblems.accepted(reply);
  }

  private static Optional<ProblemCode> of(ErrorCode code) {
    return Optional.ofNullable(
        switch (code) {
          case EMAIL_INVALID -> ProblemCode.EMAIL_INVALID;
          case COUPON_REFUSED -> ProblemCode.COUPON_REFUSED;
          case ADDRESS_UNPROVEN -> ProblemCode.ADDRESS_UNPROVEN;
          case BELOW_MINIMUM -> ProblemCode.BELOW_MINIMUM;
          case CHANGE_NOT_APPLICABLE -> ProblemCode.CHANGE_NOT_APPLICABLE;
          case PRICE_CHANGED -> ProblemCode.PRICE_CHANGED;
          case ORDER_NOT_PAYABLE -> ProblemCode.ORDER_NOT_PAYABLE;
          case CODE_USED -> ProblemCode.CODE_USED;
          // No such route. What a route cannot find has a code of its own.
          case NOT_FOUND, METHOD_NOT_ALLOWED -> ProblemCode.SERVER_TOO_OLD;
          default -> null;
        });
  }
}
