package dev.latchkey.server.sales.orders.settlement;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.sales.orders.model.NoticeOutcome;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import dev.latchkey.server.sales.orders.model.Verdict;
import dev.latchkey.server.sales.orders.refunds.ReportedRefundService;
import dev.latchkey.server.sales.orders.repository.AttemptRepository;
import dev.latchkey.server.sales.orders.repository.NoticeRepository;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.payments.GatewayBulkhead;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.sales.payments.PaymentState;
import dev.latchkey.server.sales.payments.PaymentState.Setback;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jboss.logging.Logger;

/** Asks a gateway about one attempt, and acts on the answer. */
@Singleton
public final class PaymentQueryService {
  private static final Logger LOG = Logger.getLogger(PaymentQueryService.class);

  /** 易支付 keeps an unpaid order payable until a daily job finds it 48 hours old. */
  private static final Duration HORIZON = Duration.ofDays(4);

  private static final Duration HORIZON_WITHOUT_ANSWER = Duration.ofDays(30);

  private final AttemptRepository orderAttempts;
  private final GatewayRegistry gateways;
  private final SettlementService settlement;
  private final OrderRepository orders;
  private final ReportedRefundService refunds;
  private final NoticeRepository log;
  private final Clock clock;
  private final GatewayBulkhead bulkhead = new GatewayBulkhead();

  PaymentQueryService(
      AttemptRepository orderAttempts,
      GatewayRegistry gateways,
      SettlementService settlement,
      OrderRepository orders,
      ReportedRefundService refunds,
      NoticeRepository log,
      Clock clock) {
    this.orderAttempts = orderAttempts;
    this.gateways = gateways;
    this.settlement = settlement;
    this.orders = orders;
    this.refunds = refunds;
    this.log = log;
    this.clock = clock;
  }

  /** Settles or closes each open attempt of an ended order. {@link Reconciler} sees to any rest. */
  public void checkNow(Order ended) {
    for (PaymentAttempt attempt : ended.openAttempts()) {
      if (attempt.failure() == null) {
        var unused = bulkhead.take(attempt.gateway(), () -> check(ended, attempt));
      }
    }
  }

  /** Whether there is no need to ask again. */
  boolean check(Order order, PaymentAttempt attempt) {
    Instant now = clock.instant();
    Duration age = Duration.between(attempt.startedAt(), now);
    PaymentState state = ask(attempt);
    if (state instanceof PaymentState.Paid paid) {
      settle(order, attempt, paid);
      return true;
    }
    if (state instanceof PaymentState.Unknown unknown) {
      LOG.warnf(
          "No answer from %s about order %s: %s",
          attempt.gateway().value(), order.no().value(), unknown.cause());
      return age.compareTo(HORIZON_WITHOUT_ANSWER) > 0;
    }
    boolean wanted =
        order.statusAt(now) == Order.Status.PENDING && attempt.equals(order.lastAttempt());
    if (!wanted
        && gateways
            .find(attempt.gateway())
            .filter(gateway -> gateway.close(attempt.ref()))
            .isPresent()) {
      orderAttempts.markClosed(order, attempt);
      return true;
    }
    return age.compareTo(HORIZON) > 0;
  }

  /** For staff: asks about every attempt at once, whatever the order's age. */
  public Verdict askNow(Order order) {
    List<PaymentAttempt> attempts =
        order.allAttempts().stream().filter(PaymentAttempt::hasService).toList();
    if (attempts.isEmpty()) {
      throw Refusal.invalid("nobody_to_ask");
    }
    Verdict verdict = Verdict.NOT_PAID;
    String silence = null;
    for (PaymentAttempt attempt : attempts) {
      PaymentState state = attempt.closed() ? new PaymentState.NotPaid() : ask(attempt);
      if (state instanceof PaymentState.Paid paid) {
        Verdict found = settle(order, attempt, paid);
        verdict = verdict == Verdict.NOT_PAID || found != Verdict.REPEATED ? found : verdict;
      } else if (state instanceof PaymentState.Unknown unknown) {
        silence = unknown.cause();
      }
    }
    if (verdict == Verdict.NOT_PAID && silence != null) {
      throw new Refusal(ErrorCode.GATEWAY_SILENT, silence);
    }
    return verdict;
  }

  /**
   * The trade number under which to refund an order's hand entry at the gateway. A typed one may be
   * someone else's payment, so it is used only when the gateway cannot be asked.
   */
  public String numberToRefund(Order order) {
    if (!order.attemptOf(order.payments().get(0)).hasService()) {
      throw Refusal.invalid("refund_gateway").at("elsewhere");
    }
    try {
      askNow(order);
      if (orders.get(order.no()).handEntry().isPresent()) {
        throw Refusal.invalid("refund_by_hand").at("elsewhere");
      }
    } catch (Refusal refusal) {
      if (refusal.code() != ErrorCode.GATEWAY_SILENT) {
        throw refusal;
      }
    }
    return orders.get(order.no()).payments().get(0).tradeNo();
  }

  private PaymentState ask(PaymentAttempt attempt) {
    return gateways
        .find(attempt.gateway())
        .map(gateway -> gateway.query(attempt.ref()))
        .orElse(new PaymentState.Unknown("the gateway is off"));
  }

  private Verdict settle(Order order, PaymentAttempt attempt, PaymentState.Paid paid) {
    Verdict verdict = settlement.settle(attempt.gateway(), attempt.reference(), paid).verdict();
    String fact =
        paid.tradeNo() + " " + requireNonNullElse(paid.amount(), attempt.price()).display();
    log(order, attempt, verdict, fact);
    return verdict.isRecorded() && paid.setback() != null
        ? followSetback(orders.current(orders.get(order.no())), attempt, paid, fact).orElse(verdict)
        : verdict;
  }

  /** 易支付 sends no notice of a refund or a freeze, so only its answer tells of them. */
  private Optional<Verdict> followSetback(
      Order order, PaymentAttempt attempt, PaymentState.Paid paid, String fact) {
    String tradeNo = paid.tradeNo();
    if (paid.setback() instanceof Setback.Refunded back && order.payment(tradeNo).isPresent()) {
      Verdict verdict =
          refunds.record(
              order.no(),
              new GatewayEvent.Refunded(attempt.reference(), tradeNo, null, back.total()));
      return Optional.of(log(order, attempt, verdict, fact + " -" + back.total().display()));
    }
    if (paid.setback() instanceof Setback.Frozen) {
      return Optional.of(log(order, attempt, Verdict.FROZEN, fact));
    }
    return order.balance().madeFrom(tradeNo).findAny().isEmpty()
        ? Optional.of(log(order, attempt, Verdict.PAID_WITH_REFUND, fact))
        : Optional.empty();
  }

  private Verdict log(Order order, PaymentAttempt attempt, Verdict verdict, String fact) {
    log.recordGenuine(attempt.gateway(), new NoticeOutcome(verdict, order.no(), fact), null, fact);
    return verdict;
  }
}
