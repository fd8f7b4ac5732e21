package dev.latchkey.server.ui.shop.views;

import dev.latchkey.protocol.Offers;
import dev.latchkey.server.platform.http.Amount;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.api.PriceLine;
import dev.latchkey.server.sales.orders.checkout.PaymentStarter;
import dev.latchkey.server.sales.orders.checkout.PricedSelection;
import dev.latchkey.server.sales.orders.model.PaymentOption;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.sales.pricing.Pricing;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts what an order would cost into words. */
@Singleton
public final class PricePresenter {
  private final GatewayRegistry gateways;
  private final PaymentStarter paymentStarter;

  PricePresenter(GatewayRegistry gateways, PaymentStarter paymentStarter) {
    this.gateways = gateways;
    this.paymentStarter = paymentStarter;
  }

  /**
   * What an order would cost.
   *
   * @param price the total
   * @param lines which add up to it
   * @param renewsAt what a gateway that renews a plan charges later, if that is not the total
   * @param notes what the buyer should know before paying
   * @param ways those that can charge it; none for a total of zero
   */
  public record PriceView(
      Amount price,
      List<PriceLine> lines,
      @Nullable Amount renewsAt,
      List<String> notes,
      List<Offers.Way> ways) {}

  /** A way that cannot charge the total is left out, with a note that says why. */
  public PriceView of(
      PricedSelection priced, Pricing shown, List<String> notes, Browser browser, Texts texts) {
    List<PriceLine> lines = PriceLine.of(priced.product(), priced.details(), shown, texts);
    Amount total = Amount.of(shown.total());
    if (shown.total().minorUnits() == 0) {
      return new PriceView(total, lines, null, notes, List.of());
    }
    PaymentOptionLabels names = new PaymentOptionLabels(gateways.configured(), browser, texts);
    List<String> allNotes = new ArrayList<>(notes);
    List<Offers.Way> ways = new ArrayList<>();
    for (PaymentOption option : names.waysFor(priced.product(), priced.totals())) {
      Offers.PayOption named = names.optionFor(option);
      paymentStarter
          .refusalOf(option)
          .ifPresentOrElse(
              refusal ->
                  allNotes.add(
                      texts.format(
                          "price.way_refused", List.of(named.label(), refusal.explain(texts)))),
              () ->
                  ways.add(
                      new Offers.Way(
                          priced.product().id().value(), named, option.price().display())));
    }
    Money later = shown.renewsAt();
    return new PriceView(total, lines, later == null ? null : Amount.of(later), allNotes, ways);
  }
}
