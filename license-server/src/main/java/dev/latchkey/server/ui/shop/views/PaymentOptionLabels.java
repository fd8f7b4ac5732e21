package dev.latchkey.server.ui.shop.views;

import dev.latchkey.protocol.Offers.PayOption;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.checkout.TransferService;
import dev.latchkey.server.sales.orders.model.PaymentOption;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.sales.payments.Gateway;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.PaymentMethod;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Orders and names the ways to pay that a browser is offered, so that no two look alike. */
record PaymentOptionLabels(List<Gateway> gateways, Browser browser, Texts texts) {
  /** By the order of the totals. Within one, those that can be refunded come first. */
  List<PaymentOption> waysFor(Product product, List<Money> totals) {
    List<Gateway> ranked =
        gateways.stream()
            .sorted(
                Comparator.comparing((Gateway gateway) -> !gateway.canRefund())
                    .thenComparing(gateway -> gateway.id().value()))
            .toList();
    return PaymentOption.allFor(totals, ranked, browser).stream()
        .filter(option -> TransferService.fits(product, option))
        .sorted(Comparator.comparingInt(option -> totals.indexOf(option.price())))
        .toList();
  }

  PayOption optionFor(PaymentOption option) {
    String plain = plain(option.gateway(), option.method());
    String id = option.gateway().value();
    List<String> marks = new ArrayList<>();
    if (alike(option, plain).anyMatch(other -> !other.equals(option.gateway()))) {
      marks.add(texts.has("via." + id) ? texts.of("via", id) : id);
    }
    if (alike(option, plain).anyMatch(option.gateway()::equals)) {
      marks.add(option.method().value());
    }
    return new PayOption(
        id,
        option.method().value(),
        marks.isEmpty()
            ? plain
            : texts.format("way.marked", List.of(plain, String.join(" ", marks))));
  }

  String plain(GatewayId gateway, PaymentMethod method) {
    return Stream.of("method." + gateway.value() + "." + method.value(), "method." + method.value())
        .filter(texts::has)
        .findFirst()
        .map(texts::get)
        .orElse(method.value());
  }

  /** The gateway of each other way that has this label. */
  private Stream<GatewayId> alike(PaymentOption option, String label) {
    return gateways.stream()
        .flatMap(
            gateway ->
                gateway.methodsFor(browser).stream()
                    .filter(
                        method ->
                            !gateway.id().equals(option.gateway())
                                || !method.equals(option.method()))
                    .filter(method -> plain(gateway.id(), method).equals(label))
                    .map(method -> gateway.id()));
  }
}
