package dev.latchkey.server.backoffice.reports;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.office.CsvWriter;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.sales.orders.api.OrderView;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

/** Order lists and figures, as data and as files. */
@Path("/api/v1")
@Access(Permission.FINANCE)
public class ReportRoutes {
  private final OrderListQuery list;
  private final FinanceQuery ledger;
  private final CreditTotalsQuery credits;
  private final CsvExports exports;
  private final AuditLog audit;
  private final Vendor vendor;
  private final Clock clock;

  ReportRoutes(
      OrderListQuery list,
      FinanceQuery ledger,
      CreditTotalsQuery credits,
      CsvExports exports,
      AuditLog audit,
      Vendor vendor,
      Clock clock) {
    this.list = list;
    this.ledger = ledger;
    this.credits = credits;
    this.exports = exports;
    this.audit = audit;
    this.vendor = vendor;
    this.clock = clock;
  }

  @GET
  @Path("/admin/orders")
  @Access(Permission.READ)
  @Operation(summary = "List orders, newest first, 100 a page; the Link header names the next")
  public RestResponse<List<OrderView>> orders(
      @BeanParam OrderParameters parameters, @RestQuery @Nullable String before) {
    OrderFilter filter = parameters.parse();
    OrderListQuery.Slice page = list.page(filter, before);
    RestResponse.ResponseBuilder<List<OrderView>> reply =
        RestResponse.ResponseBuilder.ok(
            page.rows().stream().map(OrderListQuery.Row::order).toList());
    page.next()
        .ifPresent(
            last ->
                reply.header("Link", "<orders?" + filter.queryBefore(last) + ">; rel=\"next\""));
    return reply.build();
  }

  @GET
  @Path("/admin/orders.csv")
  @APIResponse(responseCode = "200", description = "OK", content = @Content(mediaType = "text/csv"))
  @Access(value = Permission.FINANCE, audit = "export_orders")
  @Operation(summary = "Export every order that meets the filters")
  public Response exportOrders(@BeanParam OrderParameters parameters, RoutingContext request) {
    OrderFilter filter = parameters.parse();
    Texts texts = Texts.of(request);
    audit.note(request, "orders", filter.inWords());
    return CsvWriter.download("orders-" + today(), csv -> exports.orders(filter, texts, csv));
  }

  @GET
  @Path("/admin/transactions.csv")
  @APIResponse(responseCode = "200", description = "OK", content = @Content(mediaType = "text/csv"))
  @Access(value = Permission.FINANCE, audit = "export_transactions")
  @Operation(summary = "Export each payment and refund that meets the order list's filters")
  public Response exportTransactions(
      @BeanParam OrderParameters parameters, RoutingContext request) {
    OrderFilter filter = parameters.parse();
    Texts texts = Texts.of(request);
    audit.note(request, "orders", filter.inWords());
    return CsvWriter.download(
        "transactions-" + today(), csv -> exports.transactions(filter, texts, csv));
  }

  @GET
  @Path("/admin/finance")
  @Operation(summary = "Read each currency's figures, and each unit's credits, for up to 366 days")
  public FinanceView figures(
      @RestQuery @Nullable String from, @RestQuery @Nullable String to, RoutingContext request) {
    DateRange days = DateRange.parse(from, to, today());
    return FinanceView.of(
        days, vendor.zone(), ledger.figures(days), credits.figures(days, Texts.of(request)));
  }

  @GET
  @Path("/admin/finance.csv")
  @APIResponse(responseCode = "200", description = "OK", content = @Content(mediaType = "text/csv"))
  @Access(value = Permission.FINANCE, audit = "export_figures")
  @Operation(summary = "Export the figures by day, product, gateway, ref or coupon")
  public Response exportFigures(
      @RestQuery @Nullable String from,
      @RestQuery @Nullable String to,
      @RestQuery @Nullable String by,
      @RestQuery @Nullable String currency,
      RoutingContext request) {
    DateRange days = DateRange.parse(from, to, today());
    CsvExports.Breakdown rows =
        by == null
            ? CsvExports.Breakdown.DAY
            : EnumNames.parse("by", CsvExports.Breakdown.class, by);
    Texts texts = Texts.of(request);
    Optional<CurrencyCode> only = OrderParameters.currencyOf(currency);
    audit.note(
        request,
        "finance",
        Message.of(
            "export.figures",
            Message.of("report.by." + EnumNames.name(rows)),
            only.<Object>map(CurrencyCode::value).orElse(Message.of("export.all_currencies")),
            days.display()));
    List<CurrencyFigures> figures =
        ledger.figures(days).stream()
            .filter(each -> only.map(each.currency()::equals).orElse(true))
            .toList();
    String kind =
        "finance-by-" + EnumNames.name(rows) + only.map(code -> "-" + code.value()).orElse("");
    return CsvWriter.download(
        fileName(kind, days), csv -> exports.figures(figures, rows, texts, csv));
  }

  @GET
  @Path("/admin/finance/credits.csv")
  @APIResponse(responseCode = "200", description = "OK", content = @Content(mediaType = "text/csv"))
  @Access(value = Permission.FINANCE, audit = "export_figures")
  @Operation(summary = "Export what became of each unit's credits")
  public Response exportCreditFigures(
      @RestQuery @Nullable String from, @RestQuery @Nullable String to, RoutingContext request) {
    DateRange days = DateRange.parse(from, to, today());
    Texts texts = Texts.of(request);
    audit.note(request, "finance", Message.of("export.credits", days.display()));
    List<CreditFigures> figures = credits.figures(days, texts);
    return CsvWriter.download(
        fileName("credits", days), csv -> exports.credits(figures, texts, csv));
  }

  private static String fileName(String kind, DateRange days) {
    return kind + "-" + days.from() + "-to-" + days.to();
  }

  private LocalDate today() {
    return vendor.dayOf(clock.instant());
  }
}
