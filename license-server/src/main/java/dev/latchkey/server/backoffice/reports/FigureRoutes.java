package dev.latchkey.server.backoffice.reports;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.settings.Vendor;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The overview's figures of money and orders, as data. */
@Path("/api/v1")
@Access(Permission.READ)
public class FigureRoutes {
  private final FinanceQuery ledger;
  private final OrderCountQuery counts;
  private final Vendor vendor;
  private final Clock clock;

  /** For each currency in which money moved. */
  public record IncomeFigure(LocalDate from, LocalDate to, List<CurrencyIncome> currencies) {}

  /** Amounts are decimals in the currency. */
  public record CurrencyIncome(
      String currency, String income, String refunds, String net, List<DayIncome> days) {}

  /** One day's net income. */
  public record DayIncome(LocalDate day, String net) {}

  /** {@code days} has the paid orders of each day. */
  public record OrdersFigure(
      LocalDate from, LocalDate to, long placed, long paid, Map<LocalDate, Long> days) {}

  FigureRoutes(FinanceQuery ledger, OrderCountQuery counts, Vendor vendor, Clock clock) {
    this.ledger = ledger;
    this.counts = counts;
    this.vendor = vendor;
    this.clock = clock;
  }

  @GET
  @Path("/admin/figures/income")
  @Access(Permission.FINANCE)
  @Operation(summary = "Read each currency's net income, in all and by day")
  public IncomeFigure income(@RestQuery @Nullable String from, @RestQuery @Nullable String to) {
    DateRange days = DateRange.parse(from, to, vendor.dayOf(clock.instant()));
    return new IncomeFigure(
        days.from(), days.to(), ledger.figures(days).stream().map(FigureRoutes::view).toList());
  }

  @GET
  @Path("/admin/figures/orders")
  @Operation(summary = "Count the orders that were placed, and those that were paid, by day")
  public OrdersFigure ordersFigure(
      @RestQuery @Nullable String from, @RestQuery @Nullable String to) {
    DateRange days = DateRange.parse(from, to, vendor.dayOf(clock.instant()));
    OrderCountQuery.Counts found = counts.on(days);
    return new OrdersFigure(
        days.from(), days.to(), found.placed(), found.paid(), found.paidByDay());
  }

  private static CurrencyIncome view(CurrencyFigures figures) {
    return new CurrencyIncome(
        figures.currency().value(),
        figures.total().income().decimal(),
        figures.total().refunds().decimal(),
        figures.total().net().decimal(),
        figures.days().stream()
            .map(line -> new DayIncome(line.key(), line.totals().net().decimal()))
            .toList());
  }
}
