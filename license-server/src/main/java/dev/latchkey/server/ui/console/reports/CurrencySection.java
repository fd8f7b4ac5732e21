package dev.latchkey.server.ui.console.reports;

import dev.latchkey.server.backoffice.reports.CurrencyFigures;
import dev.latchkey.server.backoffice.reports.DateRange;
import dev.latchkey.server.backoffice.reports.OrderFilter;
import dev.latchkey.server.backoffice.reports.Totals;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.payments.GatewayId;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One currency's part of the finance page. */
public record CurrencySection(String currency, Totals total, Chart chart, List<Table> tables) {
  /** The figures by day, product or gateway. */
  public record Table(String by, List<Row> rows) {}

  /** A row, and the query that lists its orders. */
  public record Row(String label, String orders, Totals totals) {}

  static CurrencySection of(
      CurrencyFigures figures, DateRange days, Function<ProductId, String> nameOf) {
    List<Row> products =
        figures.products().stream()
            .map(line -> row(nameOf.apply(line.key()), line, line.key(), null, days))
            .toList();
    List<Row> gateways =
        figures.gateways().stream()
            .map(line -> row(line.key().value(), line, null, line.key(), days))
            .toList();
    List<Row> busyDays =
        figures.days().stream()
            .filter(line -> !line.totals().isEmpty())
            .sorted(Comparator.comparing(CurrencyFigures.Line<LocalDate>::key).reversed())
            .map(
                line ->
                    row(
                        line.key().toString(),
                        line,
                        null,
                        null,
                        new DateRange(line.key(), line.key())))
            .toList();
    return new CurrencySection(
        figures.currency().value(),
        figures.total(),
        Chart.of(figures),
        List.of(
            new Table("product", products),
            new Table("gateway", gateways),
            new Table("day", busyDays)));
  }

  private static Row row(
      String label,
      CurrencyFigures.Line<?> line,
      @Nullable ProductId product,
      @Nullable GatewayId gateway,
      DateRange days) {
    OrderFilter orders =
        new OrderFilter(
            Optional.empty(),
            Optional.ofNullable(product),
            Optional.ofNullable(gateway),
            Optional.of(days.from()),
            Optional.of(days.to()),
            Optional.empty());
    return new Row(label, orders.query(), line.totals());
  }
}
