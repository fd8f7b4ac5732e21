package dev.latchkey.server.ui.receipts;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.receipts.ReceiptLinks;
import dev.latchkey.server.sales.orders.receipts.Seller;
import dev.latchkey.server.services.setup.LiveSettings;
import dev.latchkey.server.ui.layout.Page;
import dev.latchkey.server.ui.layout.PageFactory;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The receipt of a paid order. */
@Path("/")
@Access(Permission.PUBLIC)
public class ReceiptPage {
  private final ReceiptAccess access;
  private final ReceiptLinks links;
  private final PageFactory pages;
  private final LiveSettings settings;
  private final Vendor vendor;

  ReceiptPage(
      ReceiptAccess access,
      ReceiptLinks links,
      PageFactory pages,
      LiveSettings settings,
      Vendor vendor) {
    this.access = access;
    this.links = links;
    this.pages = pages;
    this.settings = settings;
    this.vendor = vendor;
  }

  @GET
  @Path("/orders/{orderNo}/receipt")
  @Operation(hidden = true)
  public Response show(
      @RestPath String orderNo, @RestQuery @Nullable String token, RoutingContext request) {
    ReceiptAccess.Visit visit = access.admit(orderNo, token, request);
    Order order = visit.order();
    Page page = pages.frame(request, ReceiptLinks.pathOf(order.no()) + visit.query());
    return PageFactory.html(
            200,
            ReceiptTemplates.receipt(
                page,
                Seller.from(settings.current()),
                Receipt.of(order, vendor, page.t()),
                visit.token() == null ? null : links.to(order).toString()))
        .build();
  }
}
