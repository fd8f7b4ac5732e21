package dev.latchkey.server.backoffice.reports;

import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.payments.GatewayId;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Function;

/** The figures on the wire. */
public record FinanceView(
    LocalDate from,
    LocalDate to,
    String timeZone,
    List<CurrencyView> currencies,
    List<CreditFigures> credits) {
  /** One currency's figures. */
  public record CurrencyView(
      String currency,
      TotalsView total,
      List<LineView> days,
      List<LineView> products,
      List<LineView> gateways,
      List<LineView> refs,
      List<LineView> coupons) {}

  /** The key is a date, a product's id, a gateway's, a referrer or a coupon's code. */
  public record LineView(String key, TotalsView totals) {}

  /**
   * Amounts are decimals in the currency around them. {@code discount} is what coupons took off.
   */
  public record TotalsView(
      String income, String refunds, String net, int orders, int customers, String discount) {}

  static FinanceView of(
      DateRange days, ZoneId zone, List<CurrencyFigures> all, List<CreditFigures> credits) {
    return new FinanceView(
        days.from(),
        days.to(),
        zone.getId(),
        all.stream()
            .map(
                figures ->
                    new CurrencyView(
                        figures.currency().value(),
                        view(figures.total()),
                        views(figures.days(), LocalDate::toString),
                        views(figures.products(), ProductId::value),
                        views(figures.gateways(), GatewayId::value),
                        views(figures.refs(), name -> name),
                        views(figures.coupons(), name -> name)))
            .toList(),
        credits);
  }

  private static <K> List<LineView> views(
      List<CurrencyFigures.Line<K>> lines, Function<K, String> key) {
    return lines.stream()
        .map(line -> new LineView(key.apply(line.key()), view(line.totals())))
        .toList();
  }

  private static TotalsView view(Totals totals) {
    return new TotalsView(
        totals.income().decimal(),
        totals.refunds().decimal(),
        totals.net().decimal(),
        totals.orders(),
        totals.customers(),
        totals.discount().decimal());
  }
}
