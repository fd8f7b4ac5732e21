package dev.latchkey.server.orders;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.catalog.Product;
import dev.latchkey.server.payments.Agreement;
import dev.latchkey.server.store.Database;
import dev.latchkey.server.values.Email;
import dev.latchkey.server.values.Lang;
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
final class Charges {
  private static final String AGREEMENT_ID = "payments.agreement.id";

  private final MongoCollection<Order> orders;
  private final Clock clock;

  Charges(Database database, Clock clock) {
    this.orders = database.collection("orders", Order.class);
    this.clock = clock;
    orders.createIndex(Indexes.ascending(AGREEMENT_ID), new IndexOptions().sparse(true));
  }

  /** Who an order is for. */
  record Buyer(Email email, @Nullable Beneficiary beneficiary, Lang lang) {}

  /** Makes the order, marked for delivery. False when this charge has one already. */
  boolean tryRecord(
      Product product,
      Buyer buyer,
      Way way,
      String tradeNo,
      @Nullable Agreement agreement,
      Instant chargedAt) {
    Instant now = clock.instant();
    OrderNo no = OrderNo.ofCharge(way.gateway(), tradeNo);
    Attempt attempt = Attempt.begin(no, 0, way, chargedAt);
    return Database.tryInsert(
        orders,
        new Order(
            no,
            product,
            way.price(),
            buyer.email(),
            buyer.beneficiary(),
            buyer.lang(),
            way.gateway(),
            way.method(),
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
  void extend(Order order, String tradeNo, Agreement agreement) {
    String payment = "payments." + order.payments().indexOf(order.payment(tradeNo).orElseThrow());
    String end = payment + ".agreement.periodEnd";
    orders.updateOne(
        Filters.and(Filters.eq("_id", order.no()), Filters.lt(end, agreement.periodEnd())),
        Updates.set(end, agreement.periodEnd()));
  }

  Optional<Order> firstUnder(AgreementRef agreement) {
    return under(agreement).min(Comparator.comparing(Order::createdAt));
  }

  Optional<Order> latestUnder(AgreementRef agreement) {
    return under(agreement).max(Comparator.comparing(Order::createdAt));
  }

  Stream<Order> under(AgreementRef agreement) {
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
