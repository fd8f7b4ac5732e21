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

  /** Of any number of callers, one gets the order: the rest find it paid. */
  public Optional<Order> markPaid(
      OrderNo no, PaymentAttempt attempt, Payment payment, Instant deliverBy) {
    return Optional.ofNullable(
        orders.findOneAndUpdate(
            Filters.and(is(no), Filters.exists("paidAt", false)),
            Updates.combine(
                adopt(attempt),
                Updates.set("paidAt", payment.at()),
                Updates.push("payments", payment),
                Updates.set("work", Order.Work.DELIVER),
                Updates.set("workAt", deliverBy)),
            AFTER));
  }

  /**
   * Puts the gateway's word in the place of a payment that staff vouched for. False when there is
   * none, or the word adds nothing, or refunds stand in the way.
   */
  public boolean confirmPayment(OrderNo no, PaymentAttempt attempt, Payment real) {
    Bson noRefunds = Filters.size("refunds", 0);
    Bson sameNumber = Filters.eq("payments.0.tradeNo", real.tradeNo());
    List<Bson> cases = new ArrayList<>();
    cases.add(Filters.and(Filters.eq("payments.0.tradeNo", Payment.byHand(no)), noRefunds));
    // Staff's entry goes to the last attempt, which need not be the one that was paid.
    cases.add(
        Filters.and(
            sameNumber,
            Filters.exists("payments.0.reference"),
            Filters.ne("payments.0.reference", attempt.reference()),
            noRefunds));
    if (real.agreement() != null) {
      cases.add(
          Filters.and(
              sameNumber,
              Filters.eq("payments.0.reference", attempt.reference()),
              Filters.exists("payments.0.agreement", false),
              Filters.exists("refundedAt", false)));
    }
    Bson unconfirmed = Filters.and(is(no), Filters.or(cases));
    return orders
            .updateOne(
                unconfirmed,
                Updates.combine(
                    adopt(attempt),
                    Updates.set("payments.0", real),
                    Updates.inc("moneyVersion", 1)))
            .getMatchedCount()
        == 1;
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
                    Updates.set(ATTENTION, OPEN)))
            .getModifiedCount()
        == 1;
  }

  /**
   * False when the refunds have changed since {@code read}. One that was made marks the goods as
   * due back.
   */
  public boolean trySaveRefund(Order read, Refund refund, Instant now) {
    OrderBalance after = read.balance().with(refund);
    Bson save =
        Updates.combine(
            Updates.set("refunds", after.refunds()),
            after.needsAttention() ? Updates.set(ATTENTION, OPEN) : Updates.unset(ATTENTION),
            Updates.inc("moneyVersion", 1));
    boolean inFull = read.refundedAt() == null && after.held() == 0;
    if (inFull) {
      save = Updates.combine(save, Updates.set("refundedAt", now));
    }
    if (inFull || after.held() < read.balance().held()) {
      save =
          Updates.combine(
              save,
              Updates.set("work", Order.Work.TAKE_BACK),
              Updates.set("workAt", now.plus(WorkSchedule.DELIVERY_LEASE)));
    }
    return orders
            .updateOne(
                Filters.and(is(read.no()), Filters.eq("moneyVersion", read.moneyVersion())), save)
            .getMatchedCount()
        == 1;
  }
}
