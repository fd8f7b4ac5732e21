package dev.latchkey.server.sales.invoices;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.orders.checkout.OrderTokenService;
import dev.latchkey.server.sales.orders.model.OrderNo;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** A buyer's 发票, for the holder of the order's token. */
@Path("/api/v1/orders")
@Access(Permission.PUBLIC)
public class InvoiceRoutes {
  private final OrderTokenService tokens;
  private final InvoiceService invoices;
  private final InvoicePresenter views;

  InvoiceRoutes(OrderTokenService tokens, InvoiceService invoices, InvoicePresenter views) {
    this.tokens = tokens;
    this.invoices = invoices;
    this.views = views;
  }

  @POST
  @Path("/{orderNo}/invoice")
  @Operation(summary = "Ask for an order's tax invoice, or correct the request")
  public InvoiceView requestInvoice(
      @RestPath String orderNo, @Nullable InvoiceTitleBody body, RoutingContext request) {
    OrderNo no = tokens.admitted(orderNo, request);
    invoices.request(no, Fields.body(body).checked());
    return views.of(no, Texts.of(request));
  }

  @GET
  @Path("/{orderNo}/invoice")
  @Operation(summary = "Read an order's tax invoice")
  public InvoiceView readInvoice(@RestPath String orderNo, RoutingContext request) {
    return views.of(tokens.admitted(orderNo, request), Texts.of(request));
  }

  @GET
  @Path("/{orderNo}/invoice/file")
  @APIResponse(responseCode = "200", description = "OK", content = @Content(mediaType = "*/*"))
  @Operation(summary = "Download an order's tax invoice")
  public Response downloadInvoice(@RestPath String orderNo, RoutingContext request) {
    return views.download(tokens.admitted(orderNo, request));
  }
}
