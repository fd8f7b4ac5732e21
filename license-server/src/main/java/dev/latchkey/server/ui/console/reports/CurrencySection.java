package dev.latchkey.server.ui.console.reports;

import dev.latchkey.server.backoffice.reports.CurrencyFigures;
import dev.latchkey.server.backoffice.reports.DateRange;
import dev.latchkey.server.backoffice.reports.OrderFilter;
import dev.latchkey.server.backoffice.reports.Totals;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.payments.GatewayId;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One currency's part of the finance page. */
public record CurrencySection(String currency, Totals total, Chart chart, List<Table> tables) {
  /** The figures by day, product, gateway, ref or coupon. */
  public record Table(String by, List<Row> rows) {

    public boolean showsDiscount() {
      return by.equals("ref") || by.equals("coupon");
    }
  }

  /** A row, and the query that lists its orders. */
  public record Row(String label, String orders, Totals totals) {}

  static CurrencySection of(
      CurrencyFigures figures, DateRange days, Function<ProductId, String> nameOf, Texts texts) {
    List<Row> busyDays =
        figures.days().stream()
            .filter(line -> !line.totals().isEmpty())
            .sorted(Comparator.comparing(CurrencyFigures.Line<LocalDate>::key).reversed())
            .map(
                line ->
                    new Row(
                        line.key().toString(),
                        OrderFilter.queryOf(new DateRange(line.key(), line.key())),
                        line.totals()))
            .toList();
    return new CurrencySection(
        figures.currency().value(),
        figures.total(),
        chart(figures, days, texts),
        Stream.of(
                table("product", figures.products(), ProductId::value, nameOf, days),
                table(
                    "gateway", figures.gateways(), GatewayId::value, id -> id.nameIn(texts), days),
                table("ref", figures.refs(), name -> name, name -> name, days),
                table("coupon", figures.coupons(), code -> code, code -> code, days),
                new Table("day", busyDays))
            .filter(table -> !table.rows().isEmpty())
            .toList());
  }

  private static Chart chart(CurrencyFigures figures, DateRange days, Texts texts) {
    Map<LocalDate, Totals> byDay =
        figures.days().stream()
            .collect(Collectors.toMap(CurrencyFigures.Line::key, CurrencyFigures.Line::totals));
    Function<DateRange, String> records = range -> "/console/orders?" + range.query();
    return Chart.ofMoney(
        texts.get("report.chart", figures.currency().value()),
        days,
        figures.currency(),
        List.of(
            new Chart.Series(
                texts.get("column.income"),
                Chart.Tone.MAIN,
                day -> byDay.getOrDefault(day, figures.total()).income().minorUnits(),
                records),
            new Chart.Series(
                texts.get("column.refunds"),
                Chart.Tone.BAD,
                day -> -byDay.getOrDefault(day, figures.total()).refunds().minorUnits(),
                records)));
  }

  private static <K> Table table(
      String by,
      List<CurrencyFigures.Line<K>> lines,
      Function<K, String> value,
      Function<K, String> label,
      DateRange days) {
    return new Table(
        by,
        lines.stream()
            .map(
                line ->
                    new Row(
                        label.apply(line.key()),
                        OrderFilter.queryOf(by, value.apply(line.key()), days),
                        line.totals()))
            .toList());
  }
}
