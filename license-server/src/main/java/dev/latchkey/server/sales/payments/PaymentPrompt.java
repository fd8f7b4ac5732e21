package dev.latchkey.server.sales.payments;

import dev.latchkey.server.platform.store.StoredAs;
import java.time.Instant;
import java.util.Map;

/** What the buyer is shown in order to pay. */
public sealed interface PaymentPrompt {
  /** After this, paying takes a new start. */
  Instant usableUntil();

  /** Go to the gateway's page. */
  @StoredAs("redirect")
  record Redirect(String url, Instant usableUntil) implements PaymentPrompt {}

  /**
   * Go to the gateway's page from a page of ours, because a bare link to it would be refused.
   *
   * @param url the gateway's page
   * @param form the fields to post to it; with none, it only has to see our site as the Referer
   * @param usableUntil when the gateway begins to refuse it
   */
  @StoredAs("handOver")
  record HandOver(String url, Map<String, String> form, Instant usableUntil)
      implements PaymentPrompt {}

  /** Scan this text as a QR code. */
  @StoredAs("scan")
  record Scan(String text, Instant usableUntil) implements PaymentPrompt {}

  /** Send exactly {@code amount} of {@code coin} to {@code address}, or use the gateway's page. */
  @StoredAs("transfer")
  record Transfer(String address, String amount, String coin, String pageUrl, Instant usableUntil)
      implements PaymentPrompt {}

  /** Make a bank transfer as the vendor's {@code text} says, and quote {@code reference}. */
  @StoredAs("instructions")
  record Instructions(String text, String reference, Instant usableUntil)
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
