package dev.latchkey.server.ui.console.reports;

import dev.latchkey.server.backoffice.reports.CurrencyFigures;
import dev.latchkey.server.backoffice.reports.DateRange;
import dev.latchkey.server.backoffice.reports.OrderFilter;
import dev.latchkey.server.backoffice.reports.Totals;
import dev.latchkey.server.backoffice.support.PaymentNames;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.WebLink;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.payments.GatewayId;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** One currency's part of the finance page. Each {@code orders} is the path of a list. */
public record CurrencySection(
    String currency, Totals total, String orders, Chart chart, List<Table> tables) {
  /** The figures by day, product, gateway, ref or coupon. */
  public record Table(String by, List<Row> rows) {

    public boolean showsDiscount() {
      return by.equals("ref") || by.equals("coupon");
    }
  }

  /** A row, and the orders whose money it adds up. */
  public record Row(String label, String orders, Totals totals) {}

  static CurrencySection of(
      CurrencyFigures figures, DateRange days, ProductNames names, Texts texts) {
    String all = OrderFilter.Dates.MONEY.page(days, figures.currency());
    List<Row> busyDays =
        figures.days().stream()
            .filter(line -> !line.totals().isEmpty())
            .sorted(Comparator.comparing(CurrencyFigures.Line<LocalDate>::key).reversed())
            .map(
                line ->
                    new Row(
                        line.key().toString(),
                        OrderFilter.Dates.MONEY.page(
                            new DateRange(line.key(), line.key()), figures.currency()),
                        line.totals()))
            .toList();
    return new CurrencySection(
        figures.currency().value(),
        figures.total(),
        all,
        chart(figures, days, texts),
        Stream.of(
                table("product", figures.products(), ProductId::value, names::of, all),
                table(
                    "gateway",
                    figures.gateways(),
                    GatewayId::value,
                    id -> new PaymentNames(texts).gateway(id.value()),
                    all),
                table("ref", figures.refs(), name -> name, name -> name, all),
                table("coupon", figures.coupons(), code -> code, code -> code, all),
                new Table("day", busyDays))
            .filter(table -> !table.rows().isEmpty())
            .toList());
  }

  private static Chart chart(CurrencyFigures figures, DateRange days, Texts texts) {
    CurrencyCode currency = figures.currency();
    return Chart.ofMoney(
        texts.get("report.chart", currency.value()),
        days,
        currency,
        List.of(
            new Chart.Series(
                texts.get("column.income"),
                Chart.Tone.MAIN,
                day -> figures.on(day).income().minorUnits(),
                range -> OrderFilter.Dates.MONEY.page(range, currency)),
            new Chart.Series(
                texts.get("column.refunds"),
                Chart.Tone.BAD,
                day -> -figures.on(day).refunds().minorUnits(),
                range -> OrderFilter.Dates.REFUNDED.page(range, currency))));
  }

  private static <K> Table table(
      String by,
      List<CurrencyFigures.Line<K>> lines,
      Function<K, String> value,
      Function<K, String> label,
      String all) {
    return new Table(
        by,
        lines.stream()
            .map(
                line ->
                    new Row(
                        label.apply(line.key()),
                        all + "&" + by + "=" + WebLink.escape(value.apply(line.key())),
                        line.totals()))
            .toList());
  }
}
