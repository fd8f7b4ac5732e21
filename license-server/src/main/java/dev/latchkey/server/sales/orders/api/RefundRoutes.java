package dev.latchkey.server.sales.orders.api;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.refunds.RefundService;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.orders.settlement.PaymentQueryService;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Refunds, for staff. */
@Path("/api/v1")
public class RefundRoutes {
  private final AuditLog audit;
  private final RefundService refunds;
  private final OrderRepository orders;
  private final PaymentQueryService queries;
  private final Clock clock;

  RefundRoutes(
      RefundService refunds,
      OrderRepository orders,
      PaymentQueryService queries,
      Clock clock,
      AuditLog audit) {
    this.orders = orders;
    this.queries = queries;
    this.audit = audit;
    this.refunds = refunds;
    this.clock = clock;
  }

  /**
   * Without an amount, all that is left; without a trade number, of the first payment with money
   * left. {@code payments} is how many the caller saw with money left, since refunding the last one
   * takes the goods back. {@code refunds} is how many the caller saw that were not declined.
   */
  public record NewRefund(
      @Nullable String amount,
      @Nullable String reason,
      @Nullable String tradeNo,
      boolean elsewhere,
      @Nullable Integer payments,
      @Nullable Integer refunds) {}

  /** Whether the gateway shows the refund. */
  public record RefundOutcome(@Nullable Boolean made) {}

  @POST
  @Path("/admin/orders/{orderNo}/refund")
  @Access(value = Permission.REFUND, audit = "refund")
  @Operation(summary = "Refund a payment in full or in part; a full refund revokes")
  public OrderView refund(
      @RestPath String orderNo,
      @HeaderParam("Idempotency-Key") @Nullable String key,
      @Nullable NewRefund body,
      RoutingContext request) {
    NewRefund asked = Fields.body(body);
    String reason = Fields.reason(asked.reason());
    audit.note(
        request,
        orderNo,
        asked.amount() == null
            ? Message.of("note.refund_rest", reason)
            : Message.of("note.refund", inWords(asked.amount(), orderNo, asked.tradeNo()), reason));
    String id = key == null ? UUID.randomUUID().toString() : Fields.id("Idempotency-Key", key);
    Order order = orders.get(new OrderNo(orderNo));
    boolean ofHandEntry =
        order
            .handEntry()
            .filter(entry -> asked.tradeNo() == null || entry.tradeNo().equals(asked.tradeNo()))
            .isPresent();
    String tradeNo = asked.tradeNo();
    if (order.refund(id).isEmpty()) {
      if (asked.payments() != null
          && asked.payments() != OrderView.of(order, clock.instant()).refundablePayments()) {
        throw Refusal.invalid("order_changed");
      }
      tradeNo = ofHandEntry && !asked.elsewhere() ? queries.numberToRefund(order) : tradeNo;
    } else if (tradeNo != null && order.payment(tradeNo).isEmpty()) {
      // A retry, with the typed number of an entry that the gateway's report has replaced since.
      tradeNo = null;
    }
    return OrderView.of(
        refunds.refund(
            order.no(),
            new RefundService.Request(
                id, tradeNo, asked.amount(), reason, asked.elsewhere(), asked.refunds())),
        clock.instant());
  }

  @POST
  @Path("/admin/orders/{orderNo}/refunds/{refundId}")
  @Access(value = Permission.REFUND, audit = "refund_settle")
  @Operation(summary = "Settle a refund whose outcome is unknown, after looking at the gateway")
  public OrderView settle(
      @RestPath String orderNo,
      @RestPath String refundId,
      @Nullable RefundOutcome body,
      RoutingContext request) {
    boolean made = Fields.required("made", Fields.body(body).made());
    audit.note(request, orderNo, Message.of(made ? "note.refund_made" : "note.refund_not_made"));
    return OrderView.of(refunds.settle(new OrderNo(orderNo), refundId, made), clock.instant());
  }

  /** In the payment's currency, or as it was typed if it is no amount of that. */
  private String inWords(String amount, String orderNo, @Nullable String tradeNo) {
    return orders
        .find(new OrderNo(orderNo))
        .map(
            order ->
                Optional.ofNullable(tradeNo)
                    .flatMap(order::payment)
                    .map(Payment::amount)
                    .orElse(order.price()))
        .flatMap(paid -> Money.typed(amount, paid.currency()))
        .map(Money::display)
        .orElse(amount);
  }
}
