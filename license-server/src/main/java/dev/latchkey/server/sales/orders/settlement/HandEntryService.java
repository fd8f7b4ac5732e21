package dev.latchkey.server.sales.orders.settlement;

import static java.util.Objects.requireNonNullElse;

import com.mongodb.ErrorCategory;
import com.mongodb.MongoServerException;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.model.NoticeOutcome;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import dev.latchkey.server.sales.orders.model.PaymentOption;
import dev.latchkey.server.sales.orders.model.Verdict;
import dev.latchkey.server.sales.orders.model.WorkSchedule;
import dev.latchkey.server.sales.orders.repository.AttemptRepository;
import dev.latchkey.server.sales.orders.repository.NoticeRepository;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.orders.repository.PaymentRepository;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.PaymentMethod;
import jakarta.inject.Singleton;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Payments that count on staff's word, until a gateway reports them. */
@Singleton
public final class HandEntryService {
  private final OrderRepository orders;
  private final AttemptRepository attempts;
  private final PaymentRepository payments;
  private final NoticeRepository notices;
  private final DeliveryService deliveries;
  private final Site site;
  private final Clock clock;

  HandEntryService(
      OrderRepository orders,
      AttemptRepository attempts,
      PaymentRepository payments,
      NoticeRepository notices,
      DeliveryService deliveries,
      Site site,
      Clock clock) {
    this.orders = orders;
    this.attempts = attempts;
    this.payments = payments;
    this.notices = notices;
    this.deliveries = deliveries;
    this.site = site;
    this.clock = clock;
  }

  /**
   * Returns the order that is paid now, which for a withdrawn one is its successor.
   *
   * @param transfer whether the money came by bank transfer; null for the buyer's last choice
   */
  public Order enter(OrderNo no, @Nullable String typed, @Nullable Boolean transfer) {
    Instant now = clock.instant();
    Order found = orders.current(orders.get(no));
    if (found.paidAt() != null && !found.isWithdrawn()) {
      throw Refusal.invalid("already_paid");
    }
    if (typed != null) {
      requireUnused(typed);
    }
    Order order = found.isWithdrawn() ? orders.openSuccessor(found, now) : found;
    String tradeNo = typed == null ? Payment.byHand(order.no()) : typed;
    PaymentAttempt attempt =
        requireNonNullElse(transfer, order.awaitsChoice() || order.lastAttempt().isTransfer())
            ? transferOf(order, now)
            : atGateway(order);
    Payment entry = Payment.of(attempt, tradeNo, null, now).from(Payment.Source.STAFF);
    deliveries.deliver(
        reserving(
                tradeNo,
                () ->
                    payments.markPaid(
                        order.no(), attempt, entry, now.plus(WorkSchedule.DELIVERY_LEASE)))
            .orElseThrow(() -> Refusal.invalid("already_paid")));
    return yieldToRacingReport(order.no(), tradeNo);
  }

  /** A buyer may transfer the money without ever choosing that way on the order's page. */
  private PaymentAttempt transferOf(Order read, Instant now) {
    Order order = read;
    while (order.allAttempts().stream().noneMatch(PaymentAttempt::isTransfer)) {
      if (order.paidAt() != null) {
        throw Refusal.invalid("already_paid");
      }
      PaymentOption way = new PaymentOption(GatewayId.BANK, PaymentMethod.TRANSFER, order.price());
      order =
          attempts
              .tryAddAttempt(
                  order, PaymentAttempt.begin(order.no(), order.allAttempts().size(), way, now))
              .orElseGet(() -> orders.get(read.no()));
    }
    return order.allAttempts().stream()
        .filter(PaymentAttempt::isTransfer)
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }

  private static PaymentAttempt atGateway(Order order) {
    return order.allAttempts().stream()
        .filter(attempt -> !attempt.isTransfer() && !attempt.gateway().equals(GatewayId.NONE))
        .reduce((earlier, later) -> later)
        .orElseThrow(() -> Refusal.invalid("only_transfer"));
  }

  /** With no number, the entry is left without one. */
  public Order correct(OrderNo no, @Nullable String typed) {
    String tradeNo = typed == null ? Payment.byHand(no) : typed;
    while (true) {
      Order order = orders.get(no);
      Payment entry = changeableEntry(order);
      if (entry.tradeNo().equals(tradeNo)) {
        return order;
      }
      requireUnused(tradeNo);
      if (reserving(tradeNo, () -> tryReplace(order, entry.numbered(tradeNo)))) {
        return yieldToRacingReport(no, tradeNo);
      }
    }
  }

  /** Takes the goods back, unless a gateway has reported a payment for the order too. */
  public Order withdraw(OrderNo no) {
    while (true) {
      Order order = orders.get(no);
      if (order.isWithdrawn()) {
        return order;
      }
      if (carriesRefunds(order, changeableEntry(order))) {
        throw Refusal.invalid("entry_refunded");
      }
      if (tryWithdraw(order)) {
        return orders.get(no);
      }
    }
  }

  /** Withdraws the entries of other orders that claim what a gateway reports for this attempt. */
  void withdrawRivals(PaymentAttempt attempt, String tradeNo) {
    while (true) {
      Order rival =
          orders.counting(tradeNo).stream()
              .filter(order -> order.payment(tradeNo).orElseThrow().isHandEntry())
              .filter(order -> order.attempt(attempt.reference()).isEmpty())
              .findFirst()
              .orElse(null);
      if (rival == null) {
        return;
      }
      Payment entry = rival.payment(tradeNo).orElseThrow();
      boolean stays = carriesRefunds(rival, entry);
      String fact = tradeNo + " " + attempt.reference();
      notices.recordGenuine(
          attempt.gateway(),
          new NoticeOutcome(
              stays ? Verdict.ENTRY_NUMBER_TAKEN : Verdict.ENTRY_WITHDRAWN, rival.no(), fact),
          null,
          fact);
      if (stays) {
        tryReplace(rival, entry.numbered(Payment.byHand(rival.no())));
      } else {
        tryWithdraw(rival);
      }
    }
  }

  /** False when the order's money has changed since it was read. */
  boolean tryReplace(Order order, Payment first) {
    // First, so that there are goods to take back and no delivery left to run afterwards.
    deliveries.deliver(order);
    boolean saved = payments.tryReplaceFirst(order, first, clock.instant());
    if (saved) {
      deliveries.takeBackIfDue(orders.get(order.no()));
    }
    return saved;
  }

  /**
   * Such an entry must stay. If it is the only payment, a later report would bring new goods for
   * money that has gone back. If it is refunded in full, its refunds would cancel the other
   * payment.
   */
  private static boolean carriesRefunds(Order order, Payment entry) {
    return order.balance().madeFrom(entry.tradeNo()).findAny().isPresent()
        && (order.payments().size() == 1 || order.balance().unrefunded(entry).minorUnits() == 0);
  }

  private boolean tryWithdraw(Order order) {
    List<Payment> all = order.payments();
    return tryReplace(
        order, all.size() > 1 ? all.get(1) : all.get(0).from(Payment.Source.WITHDRAWN));
  }

  /** A report for another order may have been stored between the look and the write. */
  private Order yieldToRacingReport(OrderNo no, String tradeNo) {
    for (Order other : orders.counting(tradeNo)) {
      Payment payment = other.payment(tradeNo).orElseThrow();
      if (!other.no().equals(no) && payment.isReported()) {
        withdrawRivals(other.attemptOf(payment), tradeNo);
        throw usedBy(other);
      }
    }
    return orders.get(no);
  }

  private <T> T reserving(String tradeNo, Supplier<T> write) {
    try {
      return write.get();
    } catch (MongoServerException e) {
      if (ErrorCategory.fromErrorCode(e.getCode()) == ErrorCategory.DUPLICATE_KEY) {
        requireUnused(tradeNo);
      }
      throw e;
    }
  }

  private void requireUnused(String tradeNo) {
    Optional<Order> other = orders.paidUnder(tradeNo);
    if (other.isPresent()) {
      throw usedBy(other.get());
    }
  }

  private Refusal usedBy(Order other) {
    String no = other.no().value();
    return Refusal.invalid(
            "trade_no_used",
            no,
            site.url("/console/customer?focus=" + URLEncoder.encode(no, StandardCharsets.UTF_8)))
        .at("tradeNo");
  }

  private static Payment changeableEntry(Order order) {
    Payment entry = order.handEntry().orElseThrow(() -> Refusal.invalid("no_hand_entry"));
    if (order.refundInDoubt().isPresent()) {
      throw new Refusal(ErrorCode.REFUND_UNSETTLED);
    }
    return entry;
  }
}
