package dev.latchkey.server.sales.orders.addresses;

import com.mongodb.ErrorCategory;
import com.mongodb.MongoServerException;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.orders.coupons.CouponTransferService;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.services.mail.Outbox;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Gives an order another address, before or after its payment. */
@Singleton
public final class OrderAddressService {
  private final OrderRepository orders;
  private final CouponTransferService coupons;
  private final DeliveryService deliveries;
  private final Outbox outbox;

  OrderAddressService(
      OrderRepository orders,
      CouponTransferService coupons,
      DeliveryService deliveries,
      Outbox outbox) {
    this.orders = orders;
    this.coupons = coupons;
    this.deliveries = deliveries;
    this.outbox = outbox;
  }

  /**
   * The goods of an order that is paid, however recently, move and are mailed again. An order for a
   * named account stays with that account, and only its mail goes elsewhere.
   */
  public Order correct(OrderNo no, Email corrected) {
    while (true) {
      Order order = orders.get(no);
      if (order.paidAt() != null) {
        return deliveries.resend(no, corrected);
      }
      Optional<Order> changed = tryCorrectUnpaid(order, corrected);
      if (changed.isPresent()) {
        outbox.withdrawUnlessTo(no.value(), corrected);
        return changed.get();
      }
    }
  }

  private Optional<Order> tryCorrectUnpaid(Order order, Email corrected) {
    if (order.email().equals(corrected)) {
      throw Refusal.invalid("address_same").at("email");
    }
    // A seat may renew its team's plan only because the mail goes to the license's owner.
    Beneficiary named = order.beneficiary();
    if (named != null && named.seatOn() != null && order.product().is(Goods.Kind.PLAN)) {
      throw Refusal.invalid("address_of_license").at("email");
    }
    try {
      return orders.tryChangeUnpaidEmail(order, corrected, coupons.follow(order, corrected));
    } catch (MongoServerException e) {
      if (ErrorCategory.fromErrorCode(e.getCode()) == ErrorCategory.DUPLICATE_KEY) {
        return Optional.empty();
      }
      throw e;
    }
  }
}
