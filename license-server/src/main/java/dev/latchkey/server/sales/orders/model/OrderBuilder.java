package dev.latchkey.server.sales.orders.model;

import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.pricing.Pricing;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes every new order. A new field of {@link Order} gets its default here. */
public final class OrderBuilder {
  private final OrderNo no;
  private final Product product;
  private final Buyer buyer;
  private final PaymentOption option;
  private final Instant createdAt;

  private OrderDetails details = OrderDetails.ONE_UNIT;
  private List<Pricing> pricings;
  private @Nullable List<PaymentAttempt> attempts;
  private @Nullable String submitKey;
  private Instant expiresAt;
  private @Nullable Payment payment;
  private @Nullable Refund refund;
  private Order.@Nullable Work work;
  private Instant workAt;

  public OrderBuilder(
      OrderNo no, Product product, Buyer buyer, PaymentOption option, Instant createdAt) {
    this.no = no;
    this.product = product;
    this.buyer = buyer;
    this.option = option;
    this.createdAt = createdAt;
    this.pricings = List.of(Pricing.flat(option.price()));
    this.expiresAt = createdAt;
    this.workAt = createdAt;
  }

  public OrderBuilder details(OrderDetails asked) {
    details = asked;
    return this;
  }

  public OrderBuilder pricings(List<Pricing> all) {
    pricings = all;
    return this;
  }

  public OrderBuilder attempt(PaymentAttempt first) {
    return attempts(List.of(first));
  }

  public OrderBuilder attempts(List<PaymentAttempt> all) {
    attempts = all;
    return this;
  }

  public OrderBuilder submitKey(@Nullable String key) {
    submitKey = key;
    return this;
  }

  public OrderBuilder expiresAt(Instant end) {
    expiresAt = end;
    return this;
  }

  public OrderBuilder paid(Payment first) {
    payment = first;
    return this;
  }

  public OrderBuilder refundedInFull(Refund whole) {
    refund = whole;
    return this;
  }

  public OrderBuilder due(Order.Work next, Instant at) {
    work = next;
    workAt = at;
    return this;
  }

  public Order build() {
    return new Order(
        no,
        product,
        details,
        pricings,
        option.price(),
        buyer.email(),
        buyer.beneficiary(),
        buyer.lang(),
        option.gateway(),
        option.method(),
        attempts,
        submitKey,
        createdAt,
        expiresAt,
        /* paidAt= */ payment == null ? null : payment.at(),
        /* payments= */ payment == null ? List.of() : List.of(payment),
        /* refunds= */ refund == null ? List.of() : List.of(refund),
        /* refundedAt= */ refund == null ? null : refund.at(),
        /* moneyVersion= */ 0,
        work,
        workAt,
        /* checkedAt= */ Instant.EPOCH);
  }
}
