package dev.latchkey.server.ui.receipts;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.invoices.Invoice;
import dev.latchkey.server.sales.invoices.InvoiceOffer;
import dev.latchkey.server.sales.invoices.InvoicePresenter;
import dev.latchkey.server.sales.invoices.InvoiceService;
import dev.latchkey.server.sales.invoices.InvoiceTitleBody;
import dev.latchkey.server.sales.invoices.InvoiceView;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.receipts.ReceiptLinks;
import dev.latchkey.server.sales.orders.receipts.Seller;
import dev.latchkey.server.services.setup.LiveSettings;
import dev.latchkey.server.ui.layout.Page;
import dev.latchkey.server.ui.layout.PageFactory;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The receipt of a paid order, with its 发票. */
@Path("/")
@Access(Permission.PUBLIC)
public class ReceiptPage {
  private final ReceiptAccess access;
  private final ReceiptLinks links;
  private final InvoiceService invoices;
  private final InvoicePresenter invoiceViews;
  private final PageFactory pages;
  private final LiveSettings settings;
  private final Vendor vendor;

  ReceiptPage(
      ReceiptAccess access,
      ReceiptLinks links,
      InvoiceService invoices,
      InvoicePresenter invoiceViews,
      PageFactory pages,
      LiveSettings settings,
      Vendor vendor) {
    this.access = access;
    this.links = links;
    this.invoices = invoices;
    this.invoiceViews = invoiceViews;
    this.pages = pages;
    this.settings = settings;
    this.vendor = vendor;
  }

  @GET
  @Path("/orders/{orderNo}/receipt")
  @Operation(hidden = true)
  public Response show(
      @RestPath String orderNo, @RestQuery @Nullable String token, RoutingContext request) {
    return render(access.admit(orderNo, token, request), null, null, request);
  }

  @POST
  @Path("/orders/{orderNo}/receipt")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Operation(hidden = true)
  public Response askForInvoice(
      @RestPath String orderNo,
      @RestForm @DefaultValue("") String token,
      @RestForm @Nullable String kind,
      @RestForm @Nullable String title,
      @RestForm @Nullable String taxNumber,
      @RestForm @Nullable String special,
      @RestForm @Nullable String address,
      @RestForm @Nullable String phone,
      @RestForm @Nullable String bank,
      @RestForm @Nullable String bankAccount,
      RoutingContext request) {
    ReceiptAccess.Visit visit = access.admitForm(orderNo, token, request);
    InvoiceTitleBody typed =
        new InvoiceTitleBody(
            kind, title, taxNumber, special != null, address, phone, bank, bankAccount);
    try {
      invoices.request(visit.order().no(), typed.checked());
      return pages.redirect(links.pathWithToken(visit.order()) + "#invoice");
    } catch (Refusal refusal) {
      return render(visit, typed, refusal, request);
    }
  }

  @GET
  @Path("/orders/{orderNo}/receipt/invoice")
  @Operation(hidden = true)
  public Response download(
      @RestPath String orderNo, @RestQuery @Nullable String token, RoutingContext request) {
    return invoiceViews.download(access.admit(orderNo, token, request).order().no());
  }

  private Response render(
      ReceiptAccess.Visit visit,
      @Nullable InvoiceTitleBody typed,
      @Nullable Refusal refusal,
      RoutingContext request) {
    Order order = visit.order();
    Page page = pages.frame(request, ReceiptLinks.pathOf(order.no()) + visit.query());
    InvoiceView invoice = invoiceViews.of(order, page.t()).orElse(null);
    InvoicePanel panel =
        new InvoicePanel(
            invoice,
            visit.token() != null && mayAsk(order, invoice)
                ? requireNonNullElse(typed, invoice == null ? InvoiceTitleBody.BLANK : invoice.to())
                : null,
            invoices.offer() == InvoiceOffer.SPECIAL,
            visit.token(),
            refusal == null ? null : refusal.explainPlainly(page.t()),
            refusal == null
                ? null
                : refusal.field().filter(InvoicePanel.TYPED::contains).orElse(null));
    return PageFactory.html(
            refusal == null ? 200 : refusal.code().status(),
            ReceiptTemplates.receipt(
                page,
                Seller.from(settings.current()),
                Receipt.of(order, vendor, page.t()),
                visit.token() == null ? null : links.to(order).toString(),
                panel))
        .build();
  }

  private boolean mayAsk(Order order, @Nullable InvoiceView invoice) {
    return (invoice == null || invoice.state().equals(EnumNames.name(Invoice.State.DECLINED)))
        ? invoices.isOfferedFor(order)
        : invoice.state().equals(EnumNames.name(Invoice.State.REQUESTED)) && !invoice.nothingHeld();
  }
}
