package dev.latchkey.server.sales.payments;

import dev.latchkey.server.platform.store.StoredAs;
import java.time.Instant;

/** What the buyer is shown in order to pay. */
public sealed interface PaymentPrompt {
  /** After this, paying takes a new start. */
  Instant usableUntil();

  /** Go to the gateway's page. */
  @StoredAs("redirect")
  record Redirect(String url, Instant usableUntil) implements PaymentPrompt {}

  /** Scan this text as a QR code. */
  @StoredAs("scan")
  record Scan(String text, Instant usableUntil) implements PaymentPrompt {}

  /** Send exactly {@code amount} of {@code coin} to {@code address}, or use the gateway's page. */
  @StoredAs("transfer")
  record Transfer(String address, String amount, String coin, String pageUrl, Instant usableUntil)
      implements PaymentPrompt {}

  /** Hand these to WeChat's in-app bridge. */
  @StoredAs("bridge")
  record Bridge(
      String appId,
      String timeStamp,
      String nonceStr,
      String prepay,
      String paySign,
      Instant usableUntil)
      implements PaymentPrompt {}
}
