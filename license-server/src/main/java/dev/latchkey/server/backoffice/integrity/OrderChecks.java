package dev.latchkey.server.backoffice.integrity;

import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.coupons.Coupon;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.Refund;
import dev.latchkey.server.sales.payments.PaymentMethod;
import dev.latchkey.server.services.mail.Mail;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A paid order has its goods and its mail, or a fresh to-do mark that says they are coming. Each
 * payment counts once.
 */
final class OrderChecks {
  /** A worker takes up a dead server's delivery within seconds. */
  private static final Duration PATIENCE = Duration.ofMinutes(15);

  private final Map<Goods.Kind, GoodsChecks> goods;
  private final RecordLoader records;
  private final Clock clock;

  OrderChecks(Map<Goods.Kind, GoodsChecks> goods, RecordLoader records, Clock clock) {
    this.goods = goods;
    this.records = records;
    this.clock = clock;
  }

  List<IntegrityRule<?>> rules() {
    return Stream.<IntegrityRule<?>>concat(
            Stream.of(
                new IntegrityRule<>(
                    "orders", Order.class, order -> order.no().value(), this::examine),
                new VoucherChecks(records).rule()),
            goods.values().stream().flatMap(kind -> kind.rules().stream()))
        .toList();
  }

  static boolean isUnderWay(Order order) {
    return order.work() == Order.Work.DELIVER || order.work() == Order.Work.TAKE_BACK;
  }

  /**
   * Nobody is mailed about an import, and one without a code gets it when it is first asked for.
   */
  static boolean wasPaidElsewhere(Order order) {
    return order.attempts() == null
        && order.payments().stream().limit(1).allMatch(first -> first.reference() == null);
  }

  private void examine(List<Order> batch, BiConsumer<Order, Violation> found) {
    for (Order order : batch) {
      if (isUnderWay(order) && markedAt(order).plus(PATIENCE).isBefore(clock.instant())) {
        found.accept(order, Violation.of(Violation.Kind.OVERDUE, order.no().value()));
      }
      if (!order.totals().contains(order.price())) {
        found.accept(order, Violation.of(Violation.Kind.LINES_DIFFER, order.no().value()));
      }
    }
    List<Order> settled =
        batch.stream().filter(order -> order.paidAt() != null && !isUnderWay(order)).toList();
    goods.forEach(
        (kind, checks) ->
            checks.examine(
                settled.stream().filter(order -> order.product().is(kind)).toList(), found));
    examineMail(settled.stream().filter(OrderChecks::needsMail).toList(), found);
    examinePayments(batch, found);
    examineCoupons(batch, found);
  }

  /** A cap cannot be checked: late payments and a lowered cap both rightly exceed it. */
  private void examineCoupons(List<Order> batch, BiConsumer<Order, Violation> found) {
    Stream<String> codes =
        batch.stream().flatMap(order -> Stream.ofNullable(order.details().coupon()));
    Set<String> known =
        records.byId("coupons", Coupon.class, coupon -> coupon.code().value(), codes).keySet();
    for (Order order : batch) {
      String code = order.details().coupon();
      if (code != null && !known.contains(code)) {
        found.accept(order, Violation.of(Violation.Kind.COUPON_MISSING, order.no(), code));
      }
    }
  }

  private void examinePayments(List<Order> batch, BiConsumer<Order, Violation> found) {
    Map<String, Set<Order>> holders = new HashMap<>();
    Stream<String> numbers = batch.stream().flatMap(OrderChecks::counted).map(Payment::tradeNo);
    for (Order order : records.where("orders", Order.class, "payments.tradeNo", numbers)) {
      counted(order)
          .forEach(
              payment ->
                  holders.computeIfAbsent(payment.tradeNo(), number -> new HashSet<>()).add(order));
    }
    for (Order order : batch) {
      for (Payment payment : counted(order).toList()) {
        holders.getOrDefault(payment.tradeNo(), Set.of()).stream()
            .filter(other -> !other.no().equals(order.no()) && share(order, other, payment))
            .forEach(
                other ->
                    found.accept(
                        order,
                        Violation.of(
                            Violation.Kind.PAYMENT_SHARED, order.no(), other.no().value())));
        if (payment.surplus()
            && order.handEntryStandsFor(payment)
            && order.balance().unrefunded(order.payments().get(0)).minorUnits() > 0) {
          found.accept(
              order, Violation.of(Violation.Kind.COUNTED_TWICE, order.no(), payment.tradeNo()));
        }
      }
    }
  }

  private static Stream<Payment> counted(Order order) {
    return order.payments().stream().filter(payment -> !payment.isWithdrawn());
  }

  /** Two gateways may use one number, but staff may have entered it under the wrong gateway. */
  private static boolean share(Order order, Order other, Payment own) {
    Payment theirs = other.payment(own.tradeNo()).orElseThrow();
    // Another shop's numbers have nothing to do with a bank's or a gateway's.
    return ((own.isHandEntry() || theirs.isHandEntry()) && !isOutside(order) && !isOutside(other))
        || order.attemptOf(own).gateway().equals(other.attemptOf(theirs).gateway());
  }

  private void examineMail(List<Order> orders, BiConsumer<Order, Violation> found) {
    Set<String> mailed =
        records
            .where("mails", Mail.class, "topic", orders.stream().map(order -> order.no().value()))
            .stream()
            .map(Mail::topic)
            .collect(Collectors.toSet());
    for (Order order : orders) {
      if (!mailed.contains(order.no().value())) {
        found.accept(order, Violation.of(Violation.Kind.NOT_MAILED, order.no().value()));
      }
    }
  }

  private static boolean needsMail(Order order) {
    return !wasPaidElsewhere(order) && order.email().takesMail() && order.details().mailsGoods();
  }

  private static boolean isOutside(Order order) {
    return order.method().equals(PaymentMethod.OUTSIDE);
  }

  private static Instant markedAt(Order order) {
    return Stream.of(
            order.payments().stream().limit(1).map(Payment::at),
            order.refunds().stream().map(Refund::at),
            Stream.ofNullable(order.refundedAt()),
            // An outside sale may have been paid long before it was recorded.
            Stream.of(order.expiresAt()).filter(recorded -> isOutside(order)))
        .flatMap(times -> times)
        .max(Comparator.naturalOrder())
        .orElse(order.createdAt());
  }
}
