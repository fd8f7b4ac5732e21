package dev.latchkey.server.goods.licenses.tokens;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Problem;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Texts;
import org.jspecify.annotations.Nullable;

/** A refusal with the proof that lets a client act on it. */
public final class SignedRefusal extends Refusal {
  private final String token;
  private final int seats;
  private final transient @Nullable ActivationCode key;

  public SignedRefusal(ErrorCode code, int seats, String token, @Nullable ActivationCode key) {
    super(code, seats);
    this.token = token;
    this.seats = seats;
    this.key = key;
  }

  /** With the words of one that is about no license. */
  public SignedRefusal(Refusal unsigned, String token, ActivationCode key) {
    super(unsigned);
    this.token = token;
    this.seats = 0;
    this.key = key;
  }

  @Override
  public Problem toProblem(Texts texts) {
    return super.toProblem(texts)
        .withLicenseFacts(
            token,
            code() == ErrorCode.SEATS_EXHAUSTED ? seats : null,
            key == null ? null : key.text());
  }
}
