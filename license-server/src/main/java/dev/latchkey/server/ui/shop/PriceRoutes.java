package dev.latchkey.server.ui.shop;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.sales.orders.api.BuyerResolver;
import dev.latchkey.server.sales.orders.api.NewOrder;
import dev.latchkey.server.sales.orders.checkout.PaymentStarter;
import dev.latchkey.server.sales.orders.checkout.PricedSelection;
import dev.latchkey.server.sales.orders.checkout.PricingService;
import dev.latchkey.server.sales.orders.model.Buyer;
import dev.latchkey.server.sales.orders.model.PaymentOption;
import dev.latchkey.server.sales.orders.model.Referrer;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.sales.pricing.Pricing;
import dev.latchkey.server.ui.shop.views.PricePresenter;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Shows what an order would cost, without placing it. */
@Path("/api/v1")
@Access(Permission.PUBLIC)
public class PriceRoutes {
  private final PricingService pricing;
  private final BuyerResolver buyers;
  private final PaymentStarter paymentStarter;
  private final PricePresenter presenter;

  PriceRoutes(
      PricingService pricing,
      BuyerResolver buyers,
      PaymentStarter paymentStarter,
      PricePresenter presenter) {
    this.pricing = pricing;
    this.buyers = buyers;
    this.paymentStarter = paymentStarter;
    this.presenter = presenter;
  }

  /** The currency is the one named, or else the gateway's, or the product's first. */
  @POST
  @Path("/prices")
  @Operation(summary = "Price an order, with its lines and the ways to pay; reserves nothing")
  public PricePresenter.PriceView price(@Nullable NewOrder body, RoutingContext request) {
    NewOrder asked = Fields.body(body);
    Buyer buyer = buyers.find(asked, request).orElse(null);
    PricedSelection priced =
        pricing.price(
            asked.toSelection(),
            Referrer.checked(asked.ref()),
            asked.toGift(),
            buyer,
            buyers.senderOf(request));
    Browser browser = Browser.of(request);
    Texts texts = Texts.of(request);
    CurrencyCode currency = asked.toCurrency();
    priced.onlyIn(currency).expect(asked.toExpectedPrice());
    Pricing shown = priced.in(currency != null ? currency : usualCurrency(priced, asked, browser));
    return presenter.of(priced, shown, pricing.notes(priced, buyer, texts), browser, texts);
  }

  private CurrencyCode usualCurrency(PricedSelection priced, NewOrder asked, Browser browser) {
    return Optional.ofNullable(asked.toGateway())
        .flatMap(
            gateway -> paymentStarter.find(priced.totals(), gateway, asked.toMethod(), browser))
        .filter(option -> paymentStarter.refusalOf(option).isEmpty())
        .map(PaymentOption::price)
        .orElse(priced.totals().get(0))
        .currency();
  }
}
