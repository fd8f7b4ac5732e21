package dev.latchkey.server.sales.orders.repository;

import static dev.latchkey.server.sales.orders.repository.OrderRepository.AFTER;
import static dev.latchkey.server.sales.orders.repository.OrderRepository.ATTENTION;
import static dev.latchkey.server.sales.orders.repository.OrderRepository.OPEN;
import static dev.latchkey.server.sales.orders.repository.OrderRepository.adopt;
import static dev.latchkey.server.sales.orders.repository.OrderRepository.is;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderBalance;
import dev.latchkey.server.sales.orders.model.OrderNews;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import dev.latchkey.server.sales.orders.model.Refund;
import dev.latchkey.server.sales.orders.model.WorkSchedule;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bson.conversions.Bson;

/** Writes an order's payments and refunds, each in one update with the work that it causes. */
@Singleton
public final class PaymentRepository {
  private final MongoCollection<Order> orders;

  PaymentRepository(OrderRepository orders) {
    this.orders = orders.collection();
  }

  /**
   * Of any number of callers, one gets the order: the rest find it paid. A hand entry with another
   * one's trade number fails with a duplicate key.
   */
  public Optional<Order> markPaid(
      OrderNo no, PaymentAttempt attempt, Payment payment, Instant deliverBy) {
    return Optional.ofNullable(
        orders.findOneAndUpdate(
            Filters.and(is(no), Filters.exists("paidAt", false)),
            Updates.combine(
                adopt(attempt),
                reserveNumber(payment),
                Updates.set("paidAt", payment.at()),
                Updates.push("payments", payment),
                Updates.set("work", Order.Work.DELIVER),
                Updates.set("workAt", deliverBy)),
            AFTER));
  }

  /**
   * Confirms, corrects or withdraws the first payment of an order that has been delivered. False
   * when the order's money has changed since {@code read}.
   */
  public boolean tryReplaceFirst(Order read, Payment first, Instant now) {
    OrderBalance after = read.balance().withFirst(first);
    List<Bson> changes = new ArrayList<>();
    changes.add(adopt(read.attemptOf(first)));
    // A confirmed entry's number stays taken: the receipt that it came from has been used.
    if (!first.isReported() || read.payments().size() > 1) {
      changes.add(reserveNumber(first));
    }
    changes.add(Updates.set("payments", after.payments()));
    if (first.isWithdrawn()) {
      changes.add(tell(OrderNews.WITHDRAWAL));
    }
    return trySave(read, after, after.refundedOfPrice() > 0, now, changes);
  }

  /** False when the order has this payment already. */
  public boolean addPayment(OrderNo no, Payment payment) {
    Bson isNew =
        Filters.not(Filters.elemMatch("payments", Filters.eq("tradeNo", payment.tradeNo())));
    return orders
            .updateOne(
                Filters.and(is(no), isNew),
                Updates.combine(
                    Updates.push("payments", payment),
                    Updates.inc("moneyVersion", 1),
                    Updates.set(ATTENTION, OPEN),
                    tell(OrderNews.of(payment))))
            .getModifiedCount()
        == 1;
  }

  /**
   * False when the refunds have changed since {@code read}. One that was made marks the goods as
   * due back.
   */
  public boolean trySaveRefund(Order read, Refund refund, Instant now) {
    OrderBalance after = read.balance().with(refund);
    boolean justMade =
        refund.state() == Refund.State.MADE
            && read.refund(refund.id()).filter(old -> old.state() == Refund.State.MADE).isEmpty();
    return trySave(
        read,
        after,
        after.held() < read.balance().held(),
        now,
        justMade ? List.of(tell(OrderNews.of(refund))) : List.of());
  }

  private boolean trySave(
      Order read, OrderBalance after, boolean goodsDue, Instant now, List<Bson> more) {
    List<Bson> changes = new ArrayList<>(more);
    changes.add(Updates.set("refunds", after.refunds()));
    changes.add(after.needsAttention() ? Updates.set(ATTENTION, OPEN) : Updates.unset(ATTENTION));
    changes.add(Updates.inc("moneyVersion", 1));
    boolean inFull = read.refundedAt() == null && after.held() == 0;
    if (inFull) {
      changes.add(Updates.set("refundedAt", now));
    }
    if (inFull || goodsDue) {
      changes.add(Updates.set("work", Order.Work.TAKE_BACK));
      changes.add(Updates.set("workAt", now.plus(WorkSchedule.DELIVERY_LEASE)));
    }
    return orders
            .updateOne(
                Filters.and(is(read.no()), Filters.eq("moneyVersion", read.moneyVersion())),
                Updates.combine(changes))
            .getMatchedCount()
        == 1;
  }

  private static Bson reserveNumber(Payment first) {
    return first.isHandEntry()
        ? Updates.set(OrderRepository.HAND_TRADE_NO, first.tradeNo())
        : Updates.unset(OrderRepository.HAND_TRADE_NO);
  }

  private static Bson tell(String news) {
    return Updates.combine(
        Updates.set(OrderRepository.NEWS, OPEN), Updates.addToSet(OrderRepository.UNTOLD, news));
  }
}
