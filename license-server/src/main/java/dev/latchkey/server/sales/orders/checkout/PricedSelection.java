package dev.latchkey.server.sales.orders.checkout;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderDetails;
import dev.latchkey.server.sales.pricing.Pricing;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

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

  /** Refuses a currency that it cannot be paid in. */
  public Pricing in(CurrencyCode currency) {
    return pricings.stream()
        .filter(each -> each.currency().equals(currency))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.invalid(
                    "not_in_currency",
                    currency.value(),
                    pricings.stream()
                        .map(each -> each.currency().value())
                        .collect(Collectors.joining(", "))));
  }

  /** Null leaves every currency. */
  public PricedSelection onlyIn(@Nullable CurrencyCode currency) {
    return currency == null ? this : new PricedSelection(product, details, List.of(in(currency)));
  }

  /** Refuses a total that it has in none of its currencies. Null expects nothing. */
  public void expect(@Nullable Money total) {
    List<Money> totals = totals();
    if (total != null && !totals.contains(total)) {
      throw new Refusal(
          ErrorCode.PRICE_CHANGED,
          total.display(),
          Money.in(total.currency(), totals).orElse(totals.get(0)).display());
    }
  }

  /** Whether the order is for just this, at these prices. */
  boolean isThatOf(Order order) {
    return equals(of(order));
  }

  static PricedSelection of(Order order) {
    return new PricedSelection(
        order.product(), order.details().accepting(List.of()), order.pricings());
  }
}
