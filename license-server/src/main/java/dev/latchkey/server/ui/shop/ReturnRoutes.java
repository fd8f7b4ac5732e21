package dev.latchkey.server.ui.shop;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.ui.layout.PageFactory;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** Where gateways send a browser back to. A return proves nothing, so it changes no order. */
@Path("/")
@Access(Permission.PUBLIC)
public class ReturnRoutes {
  private final OrderRepository orders;
  private final GatewayRegistry gateways;
  private final PageFactory pages;

  ReturnRoutes(OrderRepository orders, GatewayRegistry gateways, PageFactory pages) {
    this.orders = orders;
    this.gateways = gateways;
    this.pages = pages;
  }

  @GET
  @Path("/pay/return/{orderNo}")
  @Operation(hidden = true)
  public Response comeBack(@RestPath String orderNo, RoutingContext request) {
    Order order = orders.get(new OrderNo(orderNo));
    Map<String, String> query = new HashMap<>();
    request.queryParams().forEach(pair -> query.put(pair.getKey(), pair.getValue()));
    boolean paid =
        gateways.find(order.lastAttempt().gateway()).stream()
            .allMatch(gateway -> gateway.suggestsPaid(query));
    return pages.redirect(OrderAccess.pathOf(order.no()) + (paid ? "?back=1" : "?left=1"));
  }

  @GET
  @Path("/pay/cancel/{orderNo}")
  @Operation(hidden = true)
  public Response giveUp(@RestPath String orderNo) {
    return pages.redirect(OrderAccess.pathOf(orders.get(new OrderNo(orderNo)).no()) + "?left=1");
  }
}
