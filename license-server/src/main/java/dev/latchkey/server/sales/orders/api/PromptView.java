package dev.latchkey.server.sales.orders.api;

import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.sales.orders.checkout.PaymentStarter;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.payments.PaymentPrompt;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to pay, for a caller that draws its own page.
 *
 * @param kind redirect, scan, transfer, bridge or instructions
 * @param url the gateway's page, or a page of ours that leads to it
 * @param qrText what to show as a QR code
 * @param address for a transfer: where to
 * @param amount exactly how much
 * @param coin of what, on which chain
 * @param bridge the arguments of WeChat's {@code getBrandWCPayRequest}
 * @param text for instructions: the vendor's bank details, as plain text with line breaks
 * @param reference what to write on that bank transfer
 * @param expiresAt when it has to be asked for again
 */
public record PromptView(
    String kind,
    @Nullable String url,
    @Nullable String qrText,
    @Nullable String address,
    @Nullable String amount,
    @Nullable String coin,
    @Nullable BridgeCall bridge,
    @Nullable String text,
    @Nullable String reference,
    Instant expiresAt) {
  /** Under WeChat's own names. */
  public record BridgeCall(
      String appId,
      String timeStamp,
      String nonceStr,
      @com.fasterxml.jackson.annotation.JsonProperty("package") String prepay,
      String signType,
      String paySign) {}

  /** Null unless the order can be paid now. */
  public static @Nullable PromptView of(Order order, Instant now, Site site) {
    String ours = site.url(PaymentStarter.payPath(order.no())).toString();
    return order
        .lastAttempt()
        .promptAt(now)
        .filter(prompt -> order.statusAt(now) == Order.Status.PENDING)
        .map(
            prompt ->
                of(prompt, ours, Collections.min(List.of(prompt.usableUntil(), order.expiresAt()))))
        .orElse(null);
  }

  private static PromptView of(PaymentPrompt prompt, String ours, Instant end) {
    if (prompt instanceof PaymentPrompt.Scan scan) {
      return new PromptView("scan", null, scan.text(), null, null, null, null, null, null, end);
    }
    if (prompt instanceof PaymentPrompt.Transfer to) {
      return new PromptView(
          "transfer",
          to.pageUrl(),
          to.address(),
          to.address(),
          to.amount(),
          to.coin(),
          null,
          null,
          null,
          end);
    }
    if (prompt instanceof PaymentPrompt.Instructions bank) {
      return new PromptView(
          "instructions", null, null, null, null, null, null, bank.text(), bank.reference(), end);
    }
    if (prompt instanceof PaymentPrompt.Bridge call) {
      BridgeCall arguments =
          new BridgeCall(
              call.appId(),
              call.timeStamp(),
              call.nonceStr(),
              call.prepay(),
              "RSA",
              call.paySign());
      return new PromptView("bridge", null, null, null, null, null, arguments, null, null, end);
    }
    String url = prompt instanceof PaymentPrompt.Redirect redirect ? redirect.url() : ours;
    return new PromptView("redirect", url, null, null, null, null, null, null, null, end);
  }
}
