package dev.latchkey.client.internal.account;

import dev.latchkey.client.Problem;
import dev.latchkey.client.Problem.Kind;
import dev.latchkey.client.internal.ProblemException;
import dev.latchkey.client.internal.WordedProblem;
import dev.latchkey.client.internal.net.Reply;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.internal.JsonObject;
import java.util.Optional;

/** The wording of refusals about accounts and credits. */
public final class AccountProblems {
  private AccountProblems() {}

  /** The body of a reply that is no refusal. */
  public static JsonObject accepted(Reply reply) throws ProblemException {
    if (reply.isSuccess()) {
      return reply.body();
    }
    throw new ProblemException(
        ErrorCode.fromWire(reply.body().text("code"))
            .flatMap(AccountProblems::about)
            .orElseGet(reply::serverRefusal));
  }

  public static Problem keyReused() {
    return new WordedProblem(
        Kind.KEY_REUSED,
        "此请求标识已用于另一笔扣费，本次未扣费。请重试；如仍未解决，请联系客服。",
        "This request's key was used for another charge, so nothing was charged. Try again, or contact support.");
  }

  public static Problem holdEnded() {
    return new WordedProblem(
        Kind.HOLD_ENDED,
        "为此操作预留的额度已到期或已结算。请重新操作。",
        "The credits set aside for this have expired or were settled. Start again.");
  }

  public static Problem offlineLimitReached() {
    return new WordedProblem(
        Kind.OFFLINE_LIMIT_REACHED,
        "无法连接服务器，且离线可用的额度已用完。请联网后重试。",
        "The server cannot be reached, and no more credits can be used without it. Go online and try again.");
  }

  static Problem addressInvalid() {
    return new WordedProblem(
        Kind.EMAIL_INVALID,
        "请填写完整的邮箱地址或手机号，如 name@example.com 或 +8613800138000。",
        "Enter an email address or a phone number, like name@example.com or +8613800138000.");
  }

  static Problem signInFailed() {
    return new WordedProblem(
        Kind.SIGN_IN_FAILED,
        "验证码不正确或已失效。请检查后重试，或重新获取。",
        "That code is wrong or has expired. Check it, or ask for a new one.");
  }

  private static Optional<Problem> about(ErrorCode code) {
    return Optional.ofNullable(
        switch (code) {
          case UNAUTHORIZED ->
              new WordedProblem(
                  Kind.SIGNED_OUT,
                  "登录已失效。请重试，或重新登录。",
                  "The sign-in has ended. Try again, or sign in anew.");
          case CREDITS_INSUFFICIENT ->
              new WordedProblem(
                  Kind.CREDITS_INSUFFICIENT,
                  "额度不足。请购买额度包后重试。",
                  "There are not enough credits. Buy a pack, then try again.");
          case SIGN_IN_FAILED -> signInFailed();
          case EMAIL_INVALID -> addressInvalid();
          case KEY_REUSED -> keyReused();
          case HOLD_UNKNOWN, HOLD_ENDED -> holdEnded();
          default -> null;
        });
  }
}
