package dev.latchkey.server.ui.shop.views;

import dev.latchkey.server.sales.orders.api.PromptView;
import dev.latchkey.server.ui.layout.QrCode;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How an order that is still open can be paid, on its page.
 *
 * @param way the name of the current way
 * @param attempt how many have been started
 * @param prompt null when a new one has to be asked for
 * @param secondsLeft for the prompt
 * @param lapsed the last prompt was a transfer, whose address must not be used any more
 * @param error why there is no prompt, or why the way was not changed
 * @param onPhone the buyer cannot scan their own screen
 * @param choosing staff made the order, and no way has been chosen
 * @param others empty without the order's access token
 * @param csrf for choosing one of them
 */
public record PayPanel(
    String way,
    int attempt,
    @Nullable PromptView prompt,
    long secondsLeft,
    boolean lapsed,
    @Nullable String error,
    boolean onPhone,
    boolean choosing,
    List<PaymentChoice> others,
    @Nullable String csrf) {
  public String kind() {
    return prompt == null ? "none" : prompt.kind();
  }

  public @Nullable QrCode qr() {
    String text = prompt == null ? null : prompt.qrText();
    return text == null ? null : QrCode.of(text);
  }

  /** Some codes are links that open the wallet's app. */
  public @Nullable String appLink() {
    String text = prompt == null ? null : prompt.qrText();
    return onPhone && text != null && text.startsWith("https://") ? text : null;
  }

  public String timeLeft() {
    return String.format(Locale.ROOT, "%d:%02d", secondsLeft / 60, secondsLeft % 60);
  }

  /** The USDT of USDT-TRC20. */
  public String coin() {
    return coinAndChain()[0];
  }

  /** Null for a chain's own coin. */
  public @Nullable String chain() {
    return coinAndChain().length == 2 ? coinAndChain()[1] : null;
  }

  private String[] coinAndChain() {
    String coin = prompt == null ? null : prompt.coin();
    return (coin == null ? "" : coin).split("-", 2);
  }
}
