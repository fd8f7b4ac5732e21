package dev.latchkey.server.goods.licenses.tokens;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Problem;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Texts;

/** A refusal with the proof that lets a client act on it. */
public final class SignedRefusal extends Refusal {
  private final String token;
  private final int seats;

  public SignedRefusal(ErrorCode code, int seats, String token) {
    super(code, seats);
    this.token = token;
    this.seats = seats;
  }

  /** With the words of one that is about no license. */
  public SignedRefusal(Refusal unsigned, String token) {
    super(unsigned);
    this.token = token;
    this.seats = 0;
  }

  @Override
  public Problem toProblem(Texts texts) {
    return super.toProblem(texts)
        .withLicenseFacts(token, code() == ErrorCode.SEATS_EXHAUSTED ? seats : null);
  }
}
