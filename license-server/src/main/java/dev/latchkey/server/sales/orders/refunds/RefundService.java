package dev.latchkey.server.sales.orders.refunds;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import dev.latchkey.server.sales.orders.model.Refund;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.orders.repository.PaymentRepository;
import dev.latchkey.server.sales.payments.Gateway;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.sales.payments.RefundRequest;
import dev.latchkey.server.sales.payments.RefundResult;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives money back, at most once for each request and never more than was paid. */
@Singleton
public final class RefundService {
  private static final int MAX_PER_ORDER = 50;

  private final OrderRepository orders;
  private final PaymentRepository payments;
  private final GatewayRegistry gateways;
  private final DeliveryService deliveries;
  private final Site site;
  private final Clock clock;

  RefundService(
      OrderRepository orders,
      PaymentRepository payments,
      GatewayRegistry gateways,
      DeliveryService deliveries,
      Site site,
      Clock clock) {
    this.site = site;
    this.orders = orders;
    this.payments = payments;
    this.gateways = gateways;
    this.deliveries = deliveries;
    this.clock = clock;
  }

  /**
   * What to refund.
   *
   * @param id a repeat with the same id does nothing more
   * @param tradeNo null for the first payment that has money left
   * @param amount as a decimal; null for all that is left of it
   * @param reason why
   * @param elsewhere record it without calling the gateway
   * @param refundsSeen how many earlier refunds the caller knows of, not counting declined ones
   */
  public record Request(
      String id,
      @Nullable String tradeNo,
      @Nullable String amount,
      String reason,
      boolean elsewhere,
      @Nullable Integer refundsSeen) {
    boolean describes(Refund refund) {
      return elsewhere == refund.elsewhere()
          && reason.equals(refund.reason())
          && (tradeNo == null || tradeNo.equals(refund.tradeNo()))
          && (amount == null
              || Money.typed(amount, refund.amount().currency())
                  .equals(Optional.of(refund.amount())));
    }
  }

  /** Returns once the refund is made. Otherwise it throws, and the order shows what happened. */
  public Order refund(OrderNo no, Request request) {
    while (true) {
      Order order = orders.get(no);
      Optional<Refund> earlier = order.refund(request.id());
      if (earlier.isPresent()) {
        if (!request.describes(earlier.get())) {
          throw Refusal.because(ErrorCode.INVALID_REQUEST, "error.key_reused");
        }
        return requireMade(order, earlier.get());
      }
      long refunds =
          order.refunds().stream().filter(each -> each.state() != Refund.State.NOT_MADE).count();
      if (request.refundsSeen() != null && request.refundsSeen() != refunds) {
        throw Refusal.invalid("refunded_meanwhile");
      }
      // First, so that there are goods to take back and no delivery left to run afterwards.
      deliveries.deliver(order);
      Refund refund = plan(order, request);
      if (refund.amount().minorUnits() == 0) {
        if (payments.trySaveRefund(order, refund.after(new RefundResult.Made()), clock.instant())) {
          return takeBack(no);
        }
        continue;
      }
      Optional<Gateway> gateway =
          request.elsewhere()
              ? Optional.empty()
              : Optional.of(
                  gateways
                      .find(
                          order.attemptOf(order.payment(refund.tradeNo()).orElseThrow()).gateway())
                      .filter(Gateway::canRefund)
                      .orElseThrow(() -> Refusal.invalid("refund_gateway").at("elsewhere")));
      if (payments.trySaveRefund(order, refund, clock.instant())) {
        RefundResult result =
            gateway
                .map(found -> found.refund(requestFor(order, refund)))
                .orElse(new RefundResult.Made());
        Refund settled = refund.after(result);
        return requireMade(store(no, settled), settled);
      }
    }
  }

  /** Records what staff found at the gateway about a refund whose outcome was unknown. */
  public Order settle(OrderNo no, String refundId, boolean made) {
    Refund refund =
        orders
            .get(no)
            .refund(refundId)
            .filter(found -> found.state() == Refund.State.UNKNOWN)
            .orElseThrow(() -> Refusal.invalid("refund_settled"));
    if (refund.detail() == null
        && clock.instant().isBefore(refund.at().plus(Duration.ofMinutes(1)))) {
      throw Refusal.invalid("refund_running");
    }
    return store(no, refund.settled(made ? Refund.State.MADE : Refund.State.NOT_MADE, null));
  }

  private Refund plan(Order order, Request request) {
    if (order.isWithdrawn()) {
      throw Refusal.invalid("withdrawn");
    }
    if (order.refundInDoubt().isPresent()) {
      throw new Refusal(ErrorCode.REFUND_UNSETTLED);
    }
    if (order.refunds().size() >= MAX_PER_ORDER) {
      throw Refusal.invalid("refunds_full", MAX_PER_ORDER);
    }
    Payment payment =
        order.payments().stream()
            .filter(found -> request.tradeNo() == null || found.tradeNo().equals(request.tradeNo()))
            .min(Comparator.comparing(found -> order.balance().unrefunded(found).minorUnits() == 0))
            .orElseThrow(() -> Refusal.invalid("refund_payment"));
    if (!request.elsewhere() && payment.tradeNo().equals(Payment.byHand(order.no()))) {
      throw Refusal.invalid("refund_by_hand").at("elsewhere");
    }
    Money left = order.balance().unrefunded(payment);
    // An order that cost nothing is refunded once, by nothing, which takes its goods back.
    if (left.minorUnits() == 0 && (order.price().minorUnits() > 0 || order.refundedAt() != null)) {
      throw new Refusal(ErrorCode.ORDER_REFUNDED);
    }
    String asked = request.amount();
    Money amount =
        asked == null
            ? left
            : Money.typed(asked, left.currency())
                .filter(
                    money ->
                        money.equals(left)
                            || (money.minorUnits() > 0 && money.minorUnits() < left.minorUnits()))
                .orElseThrow(() -> Refusal.invalid("refund_amount", left.decimal()).at("amount"));
    return new Refund(
        request.id(),
        payment.tradeNo(),
        amount,
        request.reason(),
        request.elsewhere(),
        clock.instant(),
        Refund.State.UNKNOWN,
        null);
  }

  public RefundRequest requestFor(Order order, Refund refund) {
    Payment payment = order.payment(refund.tradeNo()).orElseThrow();
    PaymentAttempt attempt = order.attemptOf(payment);
    return new RefundRequest(
        refund.idAtGateway(order.no()),
        attempt.ref(),
        payment.tradeNo(),
        payment.amount(),
        refund.amount(),
        site.url(attempt.gateway().noticePath()));
  }

  Order store(OrderNo no, Refund refund) {
    while (true) {
      Order order = orders.get(no);
      // Read again: a gateway's report may have moved it from a hand entry to the real payment.
      Refund stored = order.refund(refund.id()).orElseThrow();
      if (stored.state() != Refund.State.UNKNOWN) {
        throw Refusal.invalid("refund_settled");
      }
      if (payments.trySaveRefund(
          order, stored.settled(refund.state(), refund.detail()), clock.instant())) {
        return takeBack(no);
      }
    }
  }

  private Order takeBack(OrderNo no) {
    Order saved = orders.get(no);
    deliveries.takeBackIfDue(saved);
    return saved;
  }

  private static Order requireMade(Order order, Refund refund) {
    return switch (refund.state()) {
      case MADE -> order;
      case UNKNOWN -> throw new Refusal(ErrorCode.REFUND_UNSETTLED);
      case NOT_MADE ->
          throw new Refusal(ErrorCode.REFUND_DECLINED, requireNonNullElse(refund.detail(), "-"));
    };
  }
}
