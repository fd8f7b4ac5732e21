package dev.latchkey.client.internal.net;

import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemDetail;
import dev.latchkey.protocol.internal.JsonObject;

/**
 * A reply in JSON, of which nothing is believed yet.
 *
 * @param status neither a redirect, nor a rate limit, nor a server's failure
 */
public record Reply(int status, JsonObject body) {
  private static final int MAX_DETAIL_LENGTH = 400;

  public boolean isSuccess() {
    return status < 300;
  }

  /** The refusal in the server's words. They are unsigned and may end up in a terminal. */
  public ProblemDetail serverRefusal() {
    return refusalAs(ProblemCode.REFUSED);
  }

  /** In the server's words too, if {@code code} is one that {@link ProblemCode#quotesServer}. */
  public ProblemDetail refusalAs(ProblemCode code) {
    String detail = body.optionalText("detail");
    boolean usable = detail != null && !detail.isBlank() && detail.length() <= MAX_DETAIL_LENGTH;
    return detail != null && usable && code.quotesServer()
        ? code.with(detail.replaceAll("\\p{Cc}", " "))
        : code.with();
  }
}
