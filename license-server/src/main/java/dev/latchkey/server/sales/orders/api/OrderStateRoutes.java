package dev.latchkey.server.sales.orders.api;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Amount;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.orders.checkout.OrderTokenService;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.delivery.Grant;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.settlement.Reconciler;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Following an order, for whoever placed it. */
@Path("/api/v1/orders")
@Access(Permission.PUBLIC)
public class OrderStateRoutes {
  private final OrderTokenService tokens;
  private final Reconciler reconciler;
  private final DeliveryService deliveries;
  private final Site site;
  private final Clock clock;

  OrderStateRoutes(
      OrderTokenService tokens,
      Reconciler reconciler,
      DeliveryService deliveries,
      Site site,
      Clock clock) {
    this.tokens = tokens;
    this.reconciler = reconciler;
    this.deliveries = deliveries;
    this.site = site;
    this.clock = clock;
  }

  /** Where an order stands. */
  public record OrderState(
      String orderNo,
      String status,
      String productId,
      Amount price,
      List<PriceLine> lines,
      Instant expiresAt,
      @Nullable PromptView payment,
      @Nullable String licenseKey,
      List<String> licenseKeys,
      @Nullable Boolean codeMailed,
      @Nullable Boolean revoked,
      @Nullable Boolean paidTwice,
      List<Amount> refunds) {}

  @GET
  @Path("/{orderNo}")
  @Operation(summary = "Read an order, with its access token as the bearer token")
  public OrderState read(@RestPath String orderNo, RoutingContext request) {
    Order order = reconciler.watch(tokens.admitted(orderNo, request));
    Order.Status status = order.statusAt(clock.instant());
    Grant grant = status == Order.Status.PAID ? deliveries.present(order) : Grant.NO_CODE;
    return new OrderState(
        orderNo,
        // Apps know four states, and this one too is unpaid and may yet be paid.
        EnumNames.name(status == Order.Status.WITHDRAWN ? Order.Status.EXPIRED : status),
        order.product().id().value(),
        Amount.of(order.price()),
        PriceLine.of(order, Texts.of(request)),
        order.expiresAt(),
        PromptView.of(order, clock.instant(), site),
        grant.codeText(),
        grant.codeTexts(),
        grant.codeMailed() ? true : null,
        grant.revoked() ? true : null,
        order.balance().owedBack().isEmpty() ? null : true,
        order.balance().refunded().stream().map(Amount::of).toList());
  }
}
