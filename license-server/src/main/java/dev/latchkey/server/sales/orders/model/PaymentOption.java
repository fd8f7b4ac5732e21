package dev.latchkey.server.sales.orders.model;

import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.sales.payments.Gateway;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.PaymentMethod;
import java.util.List;
import java.util.Optional;

/** A way to pay for an order, and what it costs that way. */
public record PaymentOption(GatewayId gateway, PaymentMethod method, Money price) {
  public static PaymentOption free(CurrencyCode currency) {
    return new PaymentOption(GatewayId.FREE, new PaymentMethod("free"), new Money(0, currency));
  }

  /** Those that fit the currencies of these totals and the browser. */
  public static List<PaymentOption> allFor(
      List<Money> totals, List<Gateway> gateways, Browser browser) {
    return gateways.stream()
        .flatMap(
            gateway ->
                gateway.methodsFor(browser).stream()
                    .flatMap(method -> of(totals, gateway, method).stream()))
        .toList();
  }

  public static Optional<PaymentOption> of(
      List<Money> totals, Gateway gateway, PaymentMethod method) {
    return gateway.currencies().stream()
        .flatMap(currency -> Money.in(currency, totals).stream())
        .findFirst()
        .filter(price -> gateway.methods().contains(method))
        .map(price -> new PaymentOption(gateway.id(), method, price));
  }
}
