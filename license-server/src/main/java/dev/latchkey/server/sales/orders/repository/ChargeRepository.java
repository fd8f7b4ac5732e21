package dev.latchkey.server.sales.orders.repository;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.model.AgreementRef;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import dev.latchkey.server.sales.orders.model.PaymentOption;
import dev.latchkey.server.sales.orders.model.WorkSchedule;
import dev.latchkey.server.sales.payments.Agreement;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Orders that nobody placed here: a gateway charged by itself, and they begin as paid. */
@Singleton
public final class ChargeRepository {
  private static final String AGREEMENT_ID = "payments.agreement.id";

  private final MongoCollection<Order> orders;
  private final Clock clock;

  ChargeRepository(Database database, Clock clock) {
    this.orders = database.collection("orders", Order.class);
    this.clock = clock;
    orders.createIndex(Indexes.ascending(AGREEMENT_ID), new IndexOptions().sparse(true));
  }

  /** Who an order is for. */
  public record Buyer(Email email, @Nullable Beneficiary beneficiary, Lang lang) {}

  /** Makes the order, marked for delivery. False when this charge has one already. */
  public boolean tryRecord(
      Product product,
      Buyer buyer,
      PaymentOption option,
      String tradeNo,
      @Nullable Agreement agreement,
      Instant chargedAt) {
    Instant now = clock.instant();
    OrderNo no = OrderNo.ofCharge(option.gateway(), tradeNo);
    PaymentAttempt attempt = PaymentAttempt.begin(no, 0, option, chargedAt);
    return Database.tryInsert(
        orders,
        new Order(
            no,
            product,
            option.price(),
            buyer.email(),
            buyer.beneficiary(),
            buyer.lang(),
            option.gateway(),
            option.method(),
            List.of(attempt),
            null,
            chargedAt,
            now,
            now,
            List.of(Payment.of(attempt, tradeNo, agreement, now)),
            List.of(),
            null,
            0,
            Order.Work.DELIVER,
            now.plus(WorkSchedule.DELIVERY_LEASE),
            Instant.EPOCH));
  }

  /** Lets a payment reach further, if the gateway now says that it does. */
  public void extend(Order order, String tradeNo, Agreement agreement) {
    String payment = "payments." + order.payments().indexOf(order.payment(tradeNo).orElseThrow());
    String end = payment + ".agreement.periodEnd";
    orders.updateOne(
        Filters.and(Filters.eq("_id", order.no()), Filters.lt(end, agreement.periodEnd())),
        Updates.set(end, agreement.periodEnd()));
  }

  public Optional<Order> firstUnder(AgreementRef agreement) {
    return under(agreement).min(Comparator.comparing(Order::createdAt));
  }

  public Optional<Order> latestUnder(AgreementRef agreement) {
    return under(agreement).max(Comparator.comparing(Order::createdAt));
  }

  public Stream<Order> under(AgreementRef agreement) {
    return orders
        .find(Filters.eq(AGREEMENT_ID, agreement.agreementId()))
        .into(new ArrayList<>())
        .stream()
        .filter(
            order ->
                order.payments().stream()
                    .anyMatch(payment -> payment.agreementRef().equals(Optional.of(agreement))));
  }
}
