package dev.latchkey.server.ui.portal;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.ui.layout.PageFactory;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;

/** Every paid order of the account that is signed in, with its receipt and its 发票. */
@Path("/")
@Access(Permission.BUYER)
public class OrdersPage {
  static final String PATH = "/portal/orders";

  private final PortalRenderer screen;
  private final PurchasesPresenter purchases;
  private final PageFactory pages;

  OrdersPage(PortalRenderer screen, PurchasesPresenter purchases, PageFactory pages) {
    this.screen = screen;
    this.purchases = purchases;
    this.pages = pages;
  }

  @GET
  @Path(PATH)
  @Operation(hidden = true)
  public Response show(@RestQuery @DefaultValue("1") int page, RoutingContext request) {
    return screen.forOwner(
        request,
        account -> {
          int number = Math.max(1, Math.min(page, 100_000));
          return PageFactory.html(
                  200,
                  PortalTemplates.orders(
                      pages.frame(request, PATH + "?page=" + number),
                      purchases.withOrders(account, number)))
              .build();
        });
  }
}
