package dev.latchkey.server.sales.orders.refunds;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.platform.work.WorkerRegistry;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.Refund;
import dev.latchkey.server.sales.orders.model.Verdict;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.orders.repository.PaymentRepository;
import dev.latchkey.server.sales.payments.GatewayCallQueue;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.GatewayEvent.RefundFailed.Returned;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.sales.payments.RefundResult;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Brings an order's refunds into line with what its gateway knows. It never makes one. */
@Singleton
public final class ReportedRefundService {
  /** Begins the id of a refund that only a report has made known. */
  private static final String REPORTED = "gateway-";

  private static final Duration LOOK_GAP = Duration.ofMinutes(1);

  /** Until then, "no such refund" may only mean that our request is still on its way. */
  private static final Duration IN_FLIGHT = Duration.ofMinutes(2);

  private final OrderRepository orders;
  private final PaymentRepository payments;
  private final RefundService refunds;
  private final DeliveryService deliveries;
  private final GatewayRegistry gateways;
  private final GatewayCallQueue gatewayCalls;
  private final Clock clock;
  private Instant lastLook = Instant.EPOCH;

  ReportedRefundService(
      OrderRepository orders,
      PaymentRepository payments,
      RefundService refunds,
      DeliveryService deliveries,
      GatewayRegistry gateways,
      GatewayCallQueue gatewayCalls,
      Clock clock) {
    this.orders = orders;
    this.payments = payments;
    this.refunds = refunds;
    this.deliveries = deliveries;
    this.gateways = gateways;
    this.gatewayCalls = gatewayCalls;
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, WorkerRegistry workers) {
    workers.create("refund-check", 1).start(this::askAboutDoubts);
  }

  public Verdict record(OrderNo no, GatewayEvent.Refunded report) {
    while (true) {
      Order order = orders.get(no);
      Payment payment = order.payment(report.tradeNo()).orElseThrow();
      if (!payment.amount().currency().equals(report.amount().currency())) {
        return Verdict.WRONG_AMOUNT;
      }
      // The report may be of that very refund, which has to be settled first.
      if (order.refundInDoubt().isPresent()) {
        return Verdict.TOO_EARLY;
      }
      String refundId = report.refundId();
      if (refundId != null) {
        if (order.refunds().stream().anyMatch(refund -> isKnownAs(refundId, refund, no))) {
          return Verdict.REFUNDED;
        }
        Optional<Refund> byStaff = recordedByStaff(order, report);
        if (byStaff.isPresent()) {
          if (payments.trySaveRefunds(
              order, order.with(byStaff.get().matchedTo(refundId)), clock.instant())) {
            return Verdict.REFUNDED;
          }
          continue;
        }
      }
      // A total can come twice, when a refund has failed in between.
      String id =
          REPORTED
              + requireNonNullElse(
                  refundId,
                  report.tradeNo()
                      + "-"
                      + report.amount().decimal()
                      + "-"
                      + order.refunds().size());
      long left = order.unrefunded(payment).minorUnits();
      long known = refundId == null ? payment.amount().minorUnits() - left : 0;
      long amount = Math.min(left, report.amount().minorUnits() - known);
      // A sale with no price has no money to give back, but has goods.
      if (amount <= 0 && (payment.amount().minorUnits() > 0 || order.refundedAt() != null)) {
        return Verdict.REFUNDED;
      }
      deliveries.deliver(order);
      Instant now = clock.instant();
      Refund refund =
          new Refund(
              id,
              payment.tradeNo(),
              new Money(amount, payment.amount().currency()),
              order.attemptOf(payment).gateway().value(),
              true,
              now,
              Refund.State.MADE,
              null);
      if (payments.trySaveRefunds(order, order.with(refund), now)) {
        deliveries.takeBackIfDue(orders.get(no));
        return Verdict.REFUNDED;
      }
    }
  }

  /** Stops counting a refund whose money has come back. Goods that it took stay taken. */
  public void undo(OrderNo no, GatewayEvent.RefundFailed report) {
    Returned returned = report.returned();
    if (returned == null) {
      return;
    }
    while (true) {
      Order order = orders.get(no);
      Optional<Refund> failed = counting(order, report.tradeNo(), returned);
      if (failed.isEmpty()) {
        break;
      }
      Refund undone = failed.get().settled(Refund.State.NOT_MADE, "it failed at the gateway");
      if (payments.trySaveRefunds(order, order.with(undone), clock.instant())) {
        break;
      }
    }
    // While it counted, it may have hidden another refund, or shared an entry with one.
    record(no, new GatewayEvent.Refunded(null, report.tradeNo(), null, returned.standing()));
  }

  /** The entry that counts a failed refund. Those made from totals are known only by amount. */
  private static Optional<Refund> counting(Order order, String tradeNo, Returned returned) {
    List<Refund> made = madeFrom(order, tradeNo).toList();
    if (returned.refundId() != null) {
      return made.stream()
          .filter(refund -> refund.idAtGateway(order.no()).equals(returned.refundId()))
          .findFirst();
    }
    Predicate<Refund> fromATotal = refund -> refund.id().startsWith(REPORTED + tradeNo + "-");
    long counted =
        made.stream()
            .filter(fromATotal.or(refund -> !refund.elsewhere()))
            .mapToLong(refund -> refund.amount().minorUnits())
            .sum();
    long excess =
        Math.min(returned.amount().minorUnits(), counted - returned.standing().minorUnits());
    return made.stream()
        .filter(fromATotal.and(refund -> excess > 0 && refund.amount().minorUnits() >= excess))
        .min(Comparator.comparingLong(refund -> refund.amount().minorUnits()));
  }

  private static boolean isKnownAs(String refundId, Refund refund, OrderNo no) {
    return refund.id().equals(REPORTED + refundId)
        || refund.idAtGateway(no).equals(refundId)
        || refundId.equals(refund.reportedAs());
  }

  /** Staff give no id of the gateway's, so the amount has to tell. */
  private static Optional<Refund> recordedByStaff(Order order, GatewayEvent.Refunded report) {
    return madeFrom(order, report.tradeNo())
        .filter(
            refund ->
                refund.elsewhere()
                    && !refund.id().startsWith(REPORTED)
                    && refund.reportedAs() == null
                    && refund.amount().equals(report.amount()))
        .findFirst();
  }

  private static Stream<Refund> madeFrom(Order order, String tradeNo) {
    return order.refunds().stream()
        .filter(refund -> refund.state() == Refund.State.MADE && refund.tradeNo().equals(tradeNo));
  }

  private boolean askAboutDoubts() {
    Instant now = clock.instant();
    if (Duration.between(lastLook, now).abs().compareTo(LOOK_GAP) >= 0) {
      lastLook = now;
      for (Order order : orders.needingAttention()) {
        order
            .refundInDoubt()
            .filter(refund -> !refund.elsewhere() && now.isAfter(refund.at().plus(IN_FLIGHT)))
            .ifPresent(refund -> ask(order, refund));
      }
    }
    return false;
  }

  private void ask(Order order, Refund refund) {
    GatewayId id = order.attemptOf(order.payment(refund.tradeNo()).orElseThrow()).gateway();
    var unused =
        gatewayCalls.run(
            id,
            refund.idAtGateway(order.no()),
            false,
            () ->
                gateways
                    .find(id)
                    .map(gateway -> gateway.queryRefund(refunds.requestFor(order, refund)))
                    .filter(result -> !(result instanceof RefundResult.Unknown))
                    .map(result -> refunds.store(order.no(), refund.after(result)))
                    .isPresent());
  }
}
