package dev.latchkey.server.backoffice.reports;

import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.payments.GatewayId;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;

/**
 * One currency's figures. Days run from the first, with none left out; the rest from the highest
 * income. An order without a referrer or a coupon is in no line of those.
 */
public record CurrencyFigures(
    CurrencyCode currency,
    Totals total,
    List<Line<LocalDate>> days,
    List<Line<ProductId>> products,
    List<Line<GatewayId>> gateways,
    List<Line<String>> refs,
    List<Line<String>> coupons) {
  /** The share of one day, product, gateway, referrer or coupon. */
  public record Line<K>(K key, Totals totals) {}

  /** The day must be in the range. */
  public Totals on(LocalDate day) {
    return days.get((int) ChronoUnit.DAYS.between(days.get(0).key(), day)).totals();
  }
}
