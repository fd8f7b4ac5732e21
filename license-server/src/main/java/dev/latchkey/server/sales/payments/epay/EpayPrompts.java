package dev.latchkey.server.sales.payments.epay;

import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.platform.values.WebLink;
import dev.latchkey.server.sales.payments.PaymentPrompt;
import dev.latchkey.server.sales.payments.PaymentRequest;
import java.util.Optional;

/** Turns what the gateway offers into a prompt, unless it is unfit to show. */
final class EpayPrompts {
  private static final int MAX_CODE_LENGTH = 512;

  private EpayPrompts() {}

  /**
   * Some gateways tell the payments to one fixed code apart by asking each buyer for a slightly
   * different amount, {@code money}. Our page shows our price, so such a code is left to theirs.
   */
  static Optional<PaymentPrompt> scan(String text, String money, PaymentRequest request) {
    boolean ourPrice =
        money.isEmpty()
            || Money.parse(money, CurrencyCode.CNY).equals(Optional.of(request.amount()));
    return !ourPrice
            || text.isBlank()
            || text.length() > MAX_CODE_LENGTH
            || !PlainText.isOneLine(text)
        ? Optional.empty()
        : Optional.of(new PaymentPrompt.Scan(text, request.expiresAt()));
  }

  static Optional<PaymentPrompt> redirect(String link, PaymentRequest request) {
    return WebLink.parse(link)
        .map(url -> new PaymentPrompt.Redirect(url.toString(), request.expiresAt()));
  }
}
