package dev.latchkey.server.backoffice.reports;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The overview's figures of money and orders, as data. */
@Path("/api/v1")
@Access(Permission.READ)
public class FigureRoutes {
  private final DailySalesQuery sales;
  private final Vendor vendor;
  private final Clock clock;

  /** For each currency in which money moved. */
  public record IncomeFigure(LocalDate from, LocalDate to, List<CurrencyIncome> currencies) {}

  /** Amounts are decimals in the currency. {@code days} has the net income of each day. */
  public record CurrencyIncome(
      String currency, String net, String refunds, Map<LocalDate, String> days) {}

  /** {@code days} has the paid orders of each day. */
  public record OrdersFigure(
      LocalDate from, LocalDate to, long placed, long paid, Map<LocalDate, Long> days) {}

  FigureRoutes(DailySalesQuery sales, Vendor vendor, Clock clock) {
    this.sales = sales;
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
        days.from(), days.to(), sales.income(days).stream().map(FigureRoutes::view).toList());
  }

  @GET
  @Path("/admin/figures/orders")
  @Operation(summary = "Count the orders that were placed, and those that were paid, by day")
  public OrdersFigure ordersFigure(
      @RestQuery @Nullable String from, @RestQuery @Nullable String to) {
    DateRange days = DateRange.parse(from, to, vendor.dayOf(clock.instant()));
    DailySalesQuery.Orders found = sales.orders(days);
    return new OrdersFigure(
        days.from(), days.to(), found.placed(), found.paid(), found.paidByDay());
  }

  private static CurrencyIncome view(DailySalesQuery.Income income) {
    CurrencyCode currency = income.net().currency();
    Map<LocalDate, String> days = new LinkedHashMap<>();
    income.netByDay().forEach((day, net) -> days.put(day, new Money(net, currency).decimal()));
    return new CurrencyIncome(
        currency.value(), income.net().decimal(), income.refunds().decimal(), days);
  }
}
