package dev.latchkey.server.sales.orders.model;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.values.Email;
import org.jspecify.annotations.Nullable;

/**
 * Goods for somebody other than the buyer.
 *
 * @param to who gets and owns them
 * @param message the buyer's words to them
 */
public record Gift(Email to, @Nullable String message) {
  public static final int MAX_MESSAGE_LENGTH = 300;

  /** From a request's fields. */
  public static Gift checked(@Nullable String to, @Nullable String message) {
    String words = Fields.optionalText("gift.message", message, MAX_MESSAGE_LENGTH);
    return new Gift(
        Email.parse(requireNonNullElse(to, ""))
            .orElseThrow(() -> Refusal.because(ErrorCode.EMAIL_INVALID, "gift.address_invalid")),
        words);
  }
}
