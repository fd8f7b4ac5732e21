package dev.latchkey.server.sales.invoices;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Amount;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.office.CsvWriter;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The queue of 发票. */
@Path("/api/v1")
@Access(Permission.READ)
public class AdminInvoiceRoutes {
  private static final List<String> COLUMNS =
      List.of(
          "order",
          "requested",
          "state",
          "flagged",
          "type",
          "title",
          "taxNumber",
          "address",
          "phone",
          "bank",
          "bankAccount",
          "product",
          "amount",
          "held",
          "email",
          "number",
          "reason");

  private final InvoiceService invoices;
  private final InvoicePresenter views;
  private final AuditLog audit;
  private final Vendor vendor;

  AdminInvoiceRoutes(
      InvoiceService invoices, InvoicePresenter views, AuditLog audit, Vendor vendor) {
    this.invoices = invoices;
    this.views = views;
    this.audit = audit;
    this.vendor = vendor;
  }

  /** {@code version} is the one that was read; if it is given and outdated, nothing changes. */
  public record InvoiceDecisionBody(@Nullable Integer version, @Nullable String reason) {}

  @GET
  @Path("/admin/invoices")
  @Operation(
      summary = "List the tax invoices that wait for staff, or those in one state, 50 a page")
  public List<InvoiceView> listInvoices(
      @RestQuery @DefaultValue(InvoicePresenter.WAITING) String state,
      @RestQuery @DefaultValue("1") String page,
      RoutingContext request) {
    return views.page(state, whole("page", page), Texts.of(request));
  }

  @GET
  @Path("/admin/invoices.csv")
  @APIResponse(responseCode = "200", description = "OK", content = @Content(mediaType = "text/csv"))
  @Access(value = Permission.FINANCE, audit = "export_invoices")
  @Operation(summary = "Export the tax invoices that wait for staff, or those in one state")
  public Response exportInvoices(
      @RestQuery @DefaultValue(InvoicePresenter.WAITING) String state, RoutingContext request) {
    Texts texts = Texts.of(request);
    List<InvoiceView> all = views.all(state, texts);
    audit.note(request, "invoices", Message.of("invoice.state." + state));
    return CsvWriter.download(
        "invoices-" + state,
        csv -> {
          for (String column : COLUMNS) {
            csv.text(texts.of("invoice.field", column));
          }
          csv.endRow();
          for (InvoiceView invoice : all) {
            writeRow(invoice, texts, csv);
          }
        });
  }

  private void writeRow(InvoiceView invoice, Texts texts, CsvWriter csv) throws IOException {
    InvoiceTitleBody to = invoice.to();
    csv.text(invoice.orderNo())
        .time(invoice.requestedAt(), vendor.zone())
        .text(texts.of("invoice.state", invoice.state()))
        .text(invoice.flagged() ? texts.get("invoice.field.flagged") : "")
        .text(
            texts.get(
                requireNonNullElse(to.special(), false) ? "invoice.special" : "invoice.ordinary"));
    for (String cell :
        Arrays.asList(
            to.title(),
            to.taxNumber(),
            to.address(),
            to.phone(),
            to.bank(),
            to.bankAccount(),
            invoice.product())) {
      csv.text(requireNonNullElse(cell, ""));
    }
    for (Amount amount : List.of(invoice.amount(), invoice.held())) {
      csv.amount(Money.parse(amount.amount(), new CurrencyCode(amount.currency())).orElseThrow());
    }
    csv.text(invoice.email())
        .text(requireNonNullElse(invoice.number(), ""))
        .text(requireNonNullElse(invoice.reason(), ""))
        .endRow();
  }

  @GET
  @Path("/admin/invoices/{orderNo}")
  @Operation(summary = "Read an order's tax invoice, as staff")
  public InvoiceView readInvoiceAsStaff(@RestPath String orderNo, RoutingContext request) {
    return views.of(new OrderNo(orderNo), Texts.of(request));
  }

  @POST
  @Path("/admin/invoices/{orderNo}/files")
  @Consumes(MediaType.APPLICATION_OCTET_STREAM)
  @Access(value = Permission.FINANCE, audit = "invoice_issue")
  @Operation(summary = "Attach the tax invoice in the body, of up to 5 MB, and mail the buyer")
  public InvoiceView issueInvoice(
      @RestPath String orderNo,
      @RestQuery @Nullable String version,
      @RestQuery @Nullable String number,
      InputStream body,
      RoutingContext request)
      throws IOException {
    String checked = Fields.optionalText("number", number, 40);
    audit.note(
        request,
        orderNo,
        texts -> checked == null ? "" : texts.get("note.invoice_number", checked));
    invoices.issue(
        new OrderNo(orderNo),
        version == null ? null : whole("version", version),
        body.readAllBytes(),
        checked);
    return readInvoiceAsStaff(orderNo, request);
  }

  @GET
  @Path("/admin/invoices/{orderNo}/files/{position}")
  @APIResponse(responseCode = "200", description = "OK", content = @Content(mediaType = "*/*"))
  @Operation(summary = "Download a file that was attached; the first is 1")
  public Response downloadInvoiceAsStaff(@RestPath String orderNo, @RestPath String position) {
    return views.download(new OrderNo(orderNo), whole("position", position));
  }

  @POST
  @Path("/admin/invoices/{orderNo}/decline")
  @Access(value = Permission.FINANCE, audit = "invoice_decline")
  @Operation(summary = "Decline a request for a tax invoice, and mail the buyer the reason")
  public InvoiceView declineInvoice(
      @RestPath String orderNo, @Nullable InvoiceDecisionBody body, RoutingContext request) {
    InvoiceDecisionBody asked = Fields.body(body);
    String reason = Fields.reason(asked.reason());
    audit.note(request, orderNo, reason);
    invoices.decline(new OrderNo(orderNo), asked.version(), reason);
    return readInvoiceAsStaff(orderNo, request);
  }

  @POST
  @Path("/admin/invoices/{orderNo}/reverse")
  @Access(value = Permission.FINANCE, audit = "invoice_reverse")
  @Operation(summary = "Record that what was refunded of a tax invoice has been reversed")
  public InvoiceView reverseInvoice(
      @RestPath String orderNo, @Nullable InvoiceDecisionBody body, RoutingContext request) {
    InvoiceDecisionBody asked = Fields.body(body);
    audit.note(request, orderNo, Fields.reason(asked.reason()));
    invoices.reverse(new OrderNo(orderNo), asked.version());
    return readInvoiceAsStaff(orderNo, request);
  }

  private static int whole(String name, String text) {
    return Fields.number(name, text.matches("\\d{1,6}") ? Integer.parseInt(text) : 0, 1, 100_000);
  }
}
