package dev.latchkey.server.ui.shop.views;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.orders.api.PromptView;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.sales.payments.Gateway;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.sales.payments.PaymentPrompt;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts an open order's prompt, and its other ways to pay, into words. */
@Singleton
public final class PayPanelPresenter {
  private final GatewayRegistry gateways;
  private final Site site;

  PayPanelPresenter(GatewayRegistry gateways, Site site) {
    this.gateways = gateways;
    this.site = site;
  }

  /** {@code csrf} is null for a visitor who may not change the way. */
  public PayPanel of(
      Order order,
      Instant now,
      @Nullable String csrf,
      @Nullable Refusal refusal,
      RoutingContext request) {
    Texts texts = Texts.of(request);
    Browser browser = Browser.of(request);
    List<Gateway> open = gateways.configured();
    PaymentOptionLabels names = new PaymentOptionLabels(open, browser, texts);
    PaymentAttempt last = order.lastAttempt();
    PromptView prompt = PromptView.of(order, now, site);
    String failure = last.failure() == null ? null : texts.get("payment.not_started");
    List<PaymentChoice> others =
        names.waysFor(order.product(), order.totals()).stream()
            .filter(way -> csrf != null && !way.equals(last.way()))
            .map(
                way ->
                    PaymentChoice.of(
                        names.optionFor(way), way.price().display(), order.price().display()))
            .toList();
    return new PayPanel(
        names.plain(last.gateway(), last.method()),
        order.allAttempts().size(),
        prompt,
        // Rounded up, so that the prompt is stale by the time the page asks for another.
        prompt == null ? 0 : Duration.between(now, prompt.expiresAt()).plusMillis(999).toSeconds(),
        prompt == null && last.prompt() instanceof PaymentPrompt.Transfer,
        refusal == null ? failure : refusal.explainPlainly(texts),
        browser != Browser.DESKTOP,
        order.awaitsChoice(),
        others,
        csrf);
  }
}
