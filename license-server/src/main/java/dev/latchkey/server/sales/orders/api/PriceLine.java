package dev.latchkey.server.sales.orders.api;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.http.Amount;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderDetails;
import dev.latchkey.server.sales.pricing.Pricing;
import java.util.ArrayList;
import java.util.List;

/**
 * One line of a price, in words. The lines add up to the total.
 *
 * @param kind list, sale, volume, coupon or agreed
 * @param label in the reader's language
 * @param amount negative for a reduction
 */
public record PriceLine(String kind, String label, Amount amount) {
  public static List<PriceLine> of(Order order, Texts texts) {
    return of(order.product(), order.details(), order.pricing(), texts);
  }

  public static List<PriceLine> of(
      Product product, OrderDetails details, Pricing pricing, Texts texts) {
    String name = texts.of(product.name());
    int units = Math.max(pricing.units(), details.quantity());
    List<PriceLine> lines = new ArrayList<>();
    lines.add(
        new PriceLine(
            "list",
            units == 1 ? name : texts.format("line.list", List.of(name, units)),
            Amount.of(pricing.listPrice())));
    for (Pricing.Reduction reduction : pricing.reductions()) {
      String kind = EnumNames.name(reduction.kind());
      lines.add(
          new PriceLine(
              kind,
              texts.of("line", kind, requireNonNullElse(details.coupon(), "")),
              Amount.of(new Money(-reduction.amount().minorUnits(), pricing.currency()))));
    }
    return lines;
  }
}
