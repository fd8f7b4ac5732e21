package dev.latchkey.server.sales.orders.model;

import dev.latchkey.server.platform.values.Money;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Stream;

/**
 * An order's payments less its refunds. Of two payments, either one pays for the goods, so one in
 * another currency counts as its share of the price.
 *
 * @param price what the goods cost
 * @param payments the first, and any surplus ones
 * @param refunds in any state; only those that were made count
 * @param closed the order was refunded in full, so any money that it holds is owed back
 */
public record OrderBalance(
    Money price, List<Payment> payments, List<Refund> refunds, boolean closed) {

  /** The balance with this refund added, or brought up to date. */
  public OrderBalance with(Refund refund) {
    Stream<Refund> others = refunds.stream().filter(other -> !other.id().equals(refund.id()));
    return new OrderBalance(
        price, payments, Stream.concat(others, Stream.of(refund)).toList(), closed);
  }

  /** With another payment in the place of the first, whose refunds it takes over. */
  public OrderBalance withFirst(Payment other) {
    Payment first = payments.get(0);
    Stream<Payment> rest =
        payments.stream().skip(1).filter(payment -> !payment.tradeNo().equals(other.tradeNo()));
    return new OrderBalance(
        other.amount(),
        Stream.concat(Stream.of(other.inPlaceOf(first)), rest).toList(),
        refunds.stream()
            .map(
                refund ->
                    refund.tradeNo().equals(first.tradeNo())
                        ? refund.movedTo(other, first)
                        : refund)
            .toList(),
        closed);
  }

  /** What the vendor still holds, in the price's currency. */
  public long held() {
    return payments.stream().mapToLong(payment -> worthOf(payment).minorUnits()).sum();
  }

  /** How much of the price has gone back. Refunding a second payment does not count. */
  public long refundedOfPrice() {
    return Math.max(0, price.minorUnits() - held());
  }

  /**
   * How many whole units of the price an amount pays back. A fraction of a cent does not count
   * against it: 3.33 covers one of three units that cost 10.00.
   */
  public int unitsCoveredBy(long amount, int quantity) {
    long total = price.minorUnits();
    if (amount == 0 || amount >= total) {
      return amount == 0 ? 0 : quantity;
    }

    long slack = Math.min(quantity, total) - 1;
    return Math.toIntExact((Math.multiplyExact(amount, quantity) + slack) / total);
  }

  /** What has not gone back of a payment, in its own currency. */
  public Money unrefunded(Payment payment) {
    long back = madeFrom(payment.tradeNo()).mapToLong(refund -> refund.amount().minorUnits()).sum();
    long left = payment.isWithdrawn() ? 0 : Math.max(0, payment.amount().minorUnits() - back);
    return new Money(left, payment.amount().currency());
  }

  /** What has not gone back of a payment, in the price's currency. */
  public Money worthOf(Payment payment) {
    long worth =
        BigDecimal.valueOf(unrefunded(payment).minorUnits())
            .multiply(BigDecimal.valueOf(price.minorUnits()))
            .divide(
                BigDecimal.valueOf(Math.max(1, payment.amount().minorUnits())),
                0,
                RoundingMode.CEILING)
            .longValueExact();
    return new Money(worth, price.currency());
  }

  /** The refunds that have gone back out of one payment. */
  public Stream<Refund> madeFrom(String tradeNo) {
    return refunds.stream()
        .filter(refund -> refund.state() == Refund.State.MADE && refund.tradeNo().equals(tradeNo));
  }

  /** Whether it is a second payment, and the vendor still holds more than the goods cost. */
  public boolean isOwedBack(Payment payment) {
    return payment.surplus() && unrefunded(payment).minorUnits() > 0 && holdsTooMuch();
  }

  /** What is left of each second payment that is owed back. */
  public List<Money> owedBack() {
    return payments.stream().filter(this::isOwedBack).map(this::unrefunded).toList();
  }

  /** The amount of each refund that was made. */
  public List<Money> refunded() {
    return refunds.stream()
        .filter(refund -> refund.state() == Refund.State.MADE)
        .map(Refund::amount)
        .toList();
  }

  public boolean needsAttention() {
    return holdsTooMuch()
        || refunds.stream().anyMatch(refund -> refund.state() == Refund.State.UNKNOWN);
  }

  private boolean holdsTooMuch() {
    return held() > (closed ? 0 : price.minorUnits());
  }
}
