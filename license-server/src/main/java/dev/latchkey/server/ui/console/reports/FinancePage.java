package dev.latchkey.server.ui.console.reports;

import dev.latchkey.server.backoffice.reports.CreditTotalsQuery;
import dev.latchkey.server.backoffice.reports.DateRange;
import dev.latchkey.server.backoffice.reports.FinanceQuery;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.ui.console.ConsoleLayout;
import dev.latchkey.server.ui.console.ConsoleLayoutFactory;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The console's finance page. */
@Path("/")
@Access(Permission.FINANCE)
public class FinancePage {
  private final ConsoleLayoutFactory layouts;
  private final FinanceQuery ledger;
  private final CreditTotalsQuery credits;
  private final ProductRepository catalog;
  private final Vendor vendor;
  private final Clock clock;

  FinancePage(
      ConsoleLayoutFactory layouts,
      FinanceQuery ledger,
      CreditTotalsQuery credits,
      ProductRepository catalog,
      Vendor vendor,
      Clock clock) {
    this.layouts = layouts;
    this.ledger = ledger;
    this.credits = credits;
    this.catalog = catalog;
    this.vendor = vendor;
    this.clock = clock;
  }

  @GET
  @Path("/console/finance")
  @Operation(hidden = true)
  public Response finance(
      @RestQuery @Nullable String from, @RestQuery @Nullable String to, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    LocalDate today = vendor.dayOf(clock.instant());
    RangeForm range = RangeForm.read(from, to, today, shortcuts(today), frame.t());
    DateRange days = range.days();
    if (days == null) {
      return range.error().show(ReportTemplates.finance(frame, range, List.of(), List.of()));
    }
    ProductNames names = ProductNames.of(catalog.all(), frame.t());
    return ConsoleLayoutFactory.show(
        ReportTemplates.finance(
            frame,
            range,
            ledger.figures(days).stream()
                .map(figures -> CurrencySection.of(figures, days, names, frame.t()))
                .toList(),
            credits.figures(days, frame.t())));
  }

  private static List<RangeForm.Shortcut> shortcuts(LocalDate today) {
    LocalDate month = today.withDayOfMonth(1);
    return List.of(
        RangeForm.Shortcut.last("week", 7, today),
        RangeForm.Shortcut.last("thirty", 30, today),
        new RangeForm.Shortcut("month", new DateRange(month, today)),
        new RangeForm.Shortcut(
            "last_month", new DateRange(month.minusMonths(1), month.minusDays(1))),
        new RangeForm.Shortcut("year", new DateRange(today.withDayOfYear(1), today)));
  }
}
