package dev.latchkey.server.sales.orders.checkout;

import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderDetails;
import dev.latchkey.server.sales.pricing.Pricing;
import java.util.List;

/**
 * What an order for a selection would be, if it were placed now.
 *
 * @param product as the order would keep it
 * @param details likewise
 * @param pricings the lines in each currency that it can be paid in; never empty
 */
public record PricedSelection(Product product, OrderDetails details, List<Pricing> pricings) {
  public List<Money> totals() {
    return pricings.stream().map(Pricing::total).toList();
  }

  /** Whether the order is for just this, at these prices. */
  boolean isThatOf(Order order) {
    return equals(new PricedSelection(order.product(), order.details(), order.pricings()));
  }
}
