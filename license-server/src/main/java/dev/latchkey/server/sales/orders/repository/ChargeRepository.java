package dev.latchkey.server.sales.orders.repository;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.model.AgreementRef;
import dev.latchkey.server.sales.orders.model.Buyer;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderBuilder;
import dev.latchkey.server.sales.orders.model.OrderDetails;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import dev.latchkey.server.sales.orders.model.PaymentOption;
import dev.latchkey.server.sales.orders.model.WorkSchedule;
import dev.latchkey.server.sales.payments.Agreement;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.pricing.PriceCalculator;
import dev.latchkey.server.sales.pricing.Pricing;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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

  /** Makes the order, marked for delivery. False when this charge has one already. */
  public boolean tryRecord(
      Product product,
      Buyer buyer,
      PaymentOption option,
      String tradeNo,
      @Nullable Agreement agreement,
      Instant chargedAt) {
    return Database.tryInsert(
        orders, charge(product, buyer, option, tradeNo, agreement, chargedAt).build());
  }

  /**
   * As {@link #tryRecord}, for a later period. It keeps the ref, and a coupon that still counts.
   */
  public boolean tryRecordRenewal(
      Order first, PaymentOption option, String tradeNo, Agreement agreement) {
    Pricing lines = PriceCalculator.laterPeriod(first.pricing(), option.price());
    String coupon = lines.has(Pricing.Kind.COUPON) ? first.details().coupon() : null;
    return Database.tryInsert(
        orders,
        charge(first.product(), first.buyer(), option, tradeNo, agreement, clock.instant())
            .details(new OrderDetails(1, false, null, coupon, first.details().ref(), null))
            .pricings(List.of(lines))
            .build());
  }

  private OrderBuilder charge(
      Product product,
      Buyer buyer,
      PaymentOption option,
      String tradeNo,
      @Nullable Agreement agreement,
      Instant chargedAt) {
    Instant now = clock.instant();
    OrderNo no = OrderNo.ofCharge(option.gateway(), tradeNo);
    PaymentAttempt attempt = PaymentAttempt.begin(no, 0, option, chargedAt);
    return new OrderBuilder(no, product, buyer, option, chargedAt)
        .attempt(attempt)
        .expiresAt(now)
        .paid(Payment.of(attempt, tradeNo, agreement, now))
        .due(Order.Work.DELIVER, now.plus(WorkSchedule.DELIVERY_LEASE));
  }

  /** Lets a payment reach further, if the gateway now says that it does. */
  public void extend(Order order, String tradeNo, Agreement agreement) {
    String payment = "payments." + order.payments().indexOf(order.payment(tradeNo).orElseThrow());
    String end = payment + ".agreement.periodEnd";
    orders.updateOne(
        Filters.and(Filters.eq("_id", order.no()), Filters.lt(end, agreement.periodEnd())),
        Updates.set(end, agreement.periodEnd()));
  }

  /** Every agreement that a payment at this gateway was made under. */
  public Set<AgreementRef> agreementsAt(GatewayId gateway) {
    Set<AgreementRef> found = new HashSet<>();
    orders
        .find(Filters.gt(AGREEMENT_ID, ""), Payments.class)
        .projection(Projections.include("payments"))
        .forEach(
            order ->
                order.payments().forEach(payment -> payment.agreementRef().ifPresent(found::add)));
    found.removeIf(agreement -> !agreement.gateway().equals(gateway));
    return found;
  }

  /** As much of an order as names its agreements. */
  public record Payments(List<Payment> payments) {}

  /** For a sale that turns out to have been made by a seat, not by the account's owner. */
  public void withdrawProof(OrderNo no) {
    orders.updateOne(Filters.eq("_id", no), Updates.set("beneficiary.proven", false));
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
