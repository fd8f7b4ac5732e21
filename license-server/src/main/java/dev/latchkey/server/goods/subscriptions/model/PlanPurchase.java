package dev.latchkey.server.goods.subscriptions.model;

import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.Plan;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.model.AgreementRef;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One paid order of a plan.
 *
 * @param order its number
 * @param key tells it from itself, should a corrected address move it between subscriptions
 * @param product as it was at checkout
 * @param currency what it was paid in
 * @param agreement what it was paid under, if a gateway renews it
 */
public record PlanPurchase(
    OrderNo order,
    String key,
    Product product,
    CurrencyCode currency,
    @Nullable AgreementRef agreement) {
  public Plan plan() {
    return (Plan) product.goods();
  }

  /** How much time on {@code other} a unit of this time buys; empty with no currency in common. */
  Optional<BigDecimal> worthIn(PlanPurchase other) {
    return Stream.concat(Stream.of(currency), product.prices().stream().map(Money::currency))
        .flatMap(
            common ->
                monthly(common)
                    .flatMap(
                        own ->
                            other
                                .monthly(common)
                                .map(theirs -> own.divide(theirs, MathContext.DECIMAL128)))
                    .stream())
        .findFirst();
  }

  private Optional<BigDecimal> monthly(CurrencyCode in) {
    return product
        .priceIn(in)
        .filter(price -> price.minorUnits() > 0)
        .map(
            price ->
                BigDecimal.valueOf(price.minorUnits())
                    .divide(BigDecimal.valueOf(plan().months()), MathContext.DECIMAL128));
  }
}
