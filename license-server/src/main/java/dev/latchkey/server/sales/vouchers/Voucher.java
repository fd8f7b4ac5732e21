package dev.latchkey.server.sales.vouchers;

import static java.util.Objects.requireNonNull;

import dev.latchkey.server.platform.crypto.Sealed;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.model.Buyer;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderBuilder;
import dev.latchkey.server.sales.orders.model.OrderDetails;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import dev.latchkey.server.sales.orders.model.PaymentOption;
import dev.latchkey.server.sales.orders.model.WorkSchedule;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.PaymentMethod;
import dev.latchkey.server.sales.pricing.Pricing;
import java.time.Instant;
import java.util.List;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * A code that pays for one order.
 *
 * @param id its batch's id and its number there
 * @param batch the id of its batch
 * @param codeHash the keyed hash that finds it
 * @param code its code, encrypted
 * @param state where it stands
 * @param redemption set in the update that uses it up
 */
public record Voucher(
    @BsonId String id,
    String batch,
    String codeHash,
    Sealed code,
    State state,
    @Nullable Redemption redemption) {
  /** Where a voucher stands. */
  public enum State {
    UNUSED,
    /** The to-do mark: it is used up, and its order may not be stored yet. */
    REDEEMING,
    REDEEMED,
    /** Before it was used. A redeemed one is taken back through its order. */
    REVOKED
  }

  /** All that its order is made of, so that a worker can make it after a crash. */
  public record Redemption(
      Product product, OrderDetails details, List<Pricing> pricings, Buyer buyer, Instant at) {}

  /** Derived, so that it makes one order. */
  public OrderNo orderNo() {
    return OrderNo.ofCharge(GatewayId.REDEEMED, id);
  }

  /** Its order, which is paid with no money and marked for delivery. */
  public Order toOrder(Instant now) {
    Redemption used = requireNonNull(redemption);
    PaymentOption option =
        new PaymentOption(
            GatewayId.REDEEMED, new PaymentMethod("code"), used.pricings().get(0).total());
    PaymentAttempt attempt = PaymentAttempt.begin(orderNo(), 0, option, used.at());
    return new OrderBuilder(orderNo(), used.product(), used.buyer(), option, used.at())
        .details(used.details())
        .pricings(used.pricings())
        .attempt(attempt)
        .paid(Payment.of(attempt, id, null, now))
        .due(Order.Work.DELIVER, now.plus(WorkSchedule.DELIVERY_LEASE))
        .build();
  }
}
