package dev.latchkey.server.backoffice.support;

import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.PaymentMethod;
import java.util.List;
import java.util.stream.Stream;

/** What staff call gateways and ways to pay. An outside shop keeps the name that they gave it. */
public record PaymentNames(Texts texts) {
  public String gateway(String id) {
    return texts.has("provider." + id) ? texts.of("provider", id) : new GatewayId(id).nameIn(texts);
  }

  /** The method, with its gateway unless it names that already. */
  public String way(String gateway, String method) {
    String name = gateway(gateway);
    if (GatewayId.WITHOUT_SERVICE.contains(new GatewayId(gateway))
        || List.of(PaymentMethod.OUTSIDE, Order.APP_STORE).contains(new PaymentMethod(method))) {
      return name;
    }
    String label =
        Stream.of("method." + gateway + "." + method, "method." + method)
            .filter(texts::has)
            .findFirst()
            .map(texts::get)
            .orElse(method);
    return label.contains(name) ? label : texts.format("provider.way", List.of(label, name));
  }
}
