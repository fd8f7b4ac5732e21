package dev.latchkey.server.goods.jobs.api;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.jobs.runs.JobPresenter;
import dev.latchkey.server.goods.jobs.runs.JobView;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.orders.checkout.OrderTokenService;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** A job, for its buyer. */
@Path("/api/v1/orders")
@Access(Permission.PUBLIC)
public class BuyerJobRoutes {
  private final OrderTokenService tokens;
  private final OrderRepository orders;
  private final JobPresenter views;

  BuyerJobRoutes(OrderTokenService tokens, OrderRepository orders, JobPresenter views) {
    this.tokens = tokens;
    this.orders = orders;
    this.views = views;
  }

  @GET
  @Path("/{orderNo}/job")
  @Operation(summary = "Read a paid order's job and its result, with the order's access token")
  public JobView read(@RestPath String orderNo, RoutingContext request) {
    Order order = orders.current(orders.get(tokens.admitted(orderNo, request)));
    if (!order.product().is(Goods.Kind.JOB)) {
      throw new Refusal(ErrorCode.JOB_UNKNOWN);
    }
    return views
        .forBuyer(order)
        .orElseThrow(
            () ->
                new Refusal(
                    order.refundedAt() == null || order.isWithdrawn()
                        ? ErrorCode.ORDER_NOT_PAID
                        : ErrorCode.ORDER_REFUNDED));
  }
}
