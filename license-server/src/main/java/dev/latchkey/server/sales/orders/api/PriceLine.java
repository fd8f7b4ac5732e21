package dev.latchkey.server.sales.orders.api;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.http.Amount;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderDetails;
import dev.latchkey.server.sales.pricing.Pricing;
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
    String listed = units == 1 ? name : texts.format("line.list", List.of(name, units));
    String coupon = requireNonNullElse(details.coupon(), "");
    return pricing.lines().stream()
        .map(
            line ->
                new PriceLine(
                    line.kind(),
                    line.kind().equals("list") ? listed : texts.of("line", line.kind(), coupon),
                    Amount.of(line.amount())))
        .toList();
  }
}
