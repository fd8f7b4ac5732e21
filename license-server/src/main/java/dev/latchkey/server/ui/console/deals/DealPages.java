package dev.latchkey.server.ui.console.deals;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.orders.checkout.OrderTokenService;
import dev.latchkey.server.sales.orders.direct.ChannelRepository;
import dev.latchkey.server.sales.orders.direct.OfferMailer;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.ui.console.ConsoleLayout;
import dev.latchkey.server.ui.console.ConsoleLayoutFactory;
import dev.latchkey.server.ui.layout.PageFactory;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** The forms for a new order and an outside sale, and the way from an order to its quote. */
@Path("/")
@Access(Permission.ISSUE)
public class DealPages {

  private final ConsoleLayoutFactory layouts;
  private final ProductRepository catalog;
  private final ChannelRepository channels;
  private final OrderRepository orders;
  private final OrderTokenService tokens;
  private final PageFactory pages;

  @CheckedTemplate(basePath = "ui/console/deals")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance newOrder(ConsoleLayout f, SaleChoices choices);

    static native TemplateInstance outsideSale(
        ConsoleLayout f, SaleChoices choices, List<String> channels);
  }

  DealPages(
      ConsoleLayoutFactory layouts,
      ProductRepository catalog,
      ChannelRepository channels,
      OrderRepository orders,
      OrderTokenService tokens,
      PageFactory pages) {
    this.layouts = layouts;
    this.catalog = catalog;
    this.channels = channels;
    this.orders = orders;
    this.tokens = tokens;
    this.pages = pages;
  }

  @GET
  @Path("/console/new-order")
  @Operation(hidden = true)
  public Response newOrder(RoutingContext request) {
    return ConsoleLayoutFactory.show(
        Templates.newOrder(layouts.of(request), SaleChoices.of(catalog.current())));
  }

  @GET
  @Path("/console/outside-sale")
  @Operation(hidden = true)
  public Response outsideSale(RoutingContext request) {
    return ConsoleLayoutFactory.show(
        Templates.outsideSale(
            layouts.of(request), SaleChoices.of(catalog.current()), channels.names()));
  }

  @GET
  @Path("/console/orders/{orderNo}/quote")
  @Operation(hidden = true)
  public Response quote(@RestPath String orderNo) {
    Order order = orders.get(new OrderNo(orderNo));
    OfferMailer.offerOf(order);
    return pages.redirect(
        "/orders/" + order.no().inUrl() + "/quote?token=" + tokens.of(order.no()).reveal());
  }
}
