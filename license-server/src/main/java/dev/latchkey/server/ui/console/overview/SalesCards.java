package dev.latchkey.server.ui.console.overview;

import dev.latchkey.server.backoffice.reports.DailySalesQuery;
import dev.latchkey.server.backoffice.reports.DateRange;
import dev.latchkey.server.backoffice.reports.OrderFilter;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.ui.console.ConsoleLayout;
import dev.latchkey.server.ui.console.ConsoleLayoutFactory;
import dev.latchkey.server.ui.console.reports.Chart;
import dev.latchkey.server.ui.console.reports.NumberFormats;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The overview's cards of money and orders. */
@Path("/")
@Access(Permission.READ)
public class SalesCards {
  private final ConsoleLayoutFactory layouts;
  private final DailySalesQuery sales;
  private final Vendor vendor;
  private final Clock clock;

  SalesCards(ConsoleLayoutFactory layouts, DailySalesQuery sales, Vendor vendor, Clock clock) {
    this.layouts = layouts;
    this.sales = sales;
    this.vendor = vendor;
    this.clock = clock;
  }

  @GET
  @Path("/console/figures/income")
  @Access(Permission.FINANCE)
  @Operation(hidden = true)
  public Response income(
      @RestQuery @Nullable String from, @RestQuery @Nullable String to, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    DateRange days = DateRange.parse(from, to, vendor.dayOf(clock.instant()));
    List<Card> cards =
        sales.income(days).stream().map(each -> income(each, days, frame.t())).toList();
    return Card.show(
        frame, cards.isEmpty() ? List.of(Card.none(frame.t().get("report.none"))) : cards);
  }

  @GET
  @Path("/console/figures/orders")
  @Operation(hidden = true)
  public Response orders(
      @RestQuery @Nullable String from, @RestQuery @Nullable String to, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    DateRange days = DateRange.parse(from, to, vendor.dayOf(clock.instant()));
    return Card.show(frame, orders(sales.orders(days), days, frame.t()));
  }

  private static Card income(DailySalesQuery.Income income, DateRange days, Texts texts) {
    CurrencyCode currency = income.net().currency();
    return new Card(
        List.of(
            new Card.Stat(
                currency.value(),
                NumberFormats.grouped(income.net()),
                OrderFilter.Dates.MONEY.page(days, currency)),
            new Card.Stat(
                texts.get("figure.income.refunds"),
                NumberFormats.grouped(income.refunds()),
                OrderFilter.Dates.REFUNDED.page(days, currency))),
        Chart.ofMoney(
            texts.get("figure.income.chart", currency.value()),
            days,
            currency,
            List.of(
                new Chart.Series(
                    texts.get("column.net"),
                    Chart.Tone.MAIN,
                    day -> income.netByDay().getOrDefault(day, 0L),
                    range -> OrderFilter.Dates.MONEY.page(range, currency)))),
        List.of());
  }

  private static Card orders(DailySalesQuery.Orders counts, DateRange days, Texts texts) {
    if (counts.placed() == 0 && counts.paid() == 0) {
      return Card.none(texts.get("figure.orders.none"));
    }
    return new Card(
        List.of(
            Card.Stat.of(texts.get("dates.paid"), counts.paid(), OrderFilter.Dates.PAID.page(days)),
            Card.Stat.of(
                texts.get("dates.placed"), counts.placed(), OrderFilter.Dates.PLACED.page(days))),
        Chart.ofCounts(
            texts.get("figure.orders.chart"),
            days,
            List.of(
                new Chart.Series(
                    texts.get("column.orders"),
                    Chart.Tone.MAIN,
                    day -> counts.paidByDay().getOrDefault(day, 0L),
                    OrderFilter.Dates.PAID::page))),
        List.of());
  }
}
