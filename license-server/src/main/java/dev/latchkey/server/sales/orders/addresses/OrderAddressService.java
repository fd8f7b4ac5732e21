package dev.latchkey.server.sales.orders.addresses;

import com.mongodb.ErrorCategory;
import com.mongodb.MongoServerException;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.orders.checkout.TransferService;
import dev.latchkey.server.sales.orders.coupons.CouponTransferService;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.direct.OfferMailer;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.services.mail.Mail;
import dev.latchkey.server.services.mail.Outbox;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives an order another address, before or after its payment. */
@Singleton
public final class OrderAddressService {
  private final OrderRepository orders;
  private final CouponTransferService coupons;
  private final DeliveryService deliveries;
  private final TransferService transfers;
  private final Outbox outbox;

  OrderAddressService(
      OrderRepository orders,
      CouponTransferService coupons,
      DeliveryService deliveries,
      TransferService transfers,
      Outbox outbox) {
    this.orders = orders;
    this.coupons = coupons;
    this.deliveries = deliveries;
    this.transfers = transfers;
    this.outbox = outbox;
  }

  /** What a correction did, besides changing the order's address. */
  public enum Outcome {
    NOTHING_MAILED,
    INSTRUCTIONS_MAILED,
    GOODS_MOVED,
    GOODS_STAYED
  }

  /**
   * The order afterwards.
   *
   * @param linkHolder another address that was mailed the paid order's link, which still opens it
   */
  public record Correction(Order order, Outcome outcome, @Nullable Email linkHolder) {}

  /**
   * The goods of an order that is paid, however recently, move and are mailed again. An order for a
   * named account stays with that account, and only its mail goes elsewhere.
   */
  public Correction correct(OrderNo no, Email corrected) {
    while (true) {
      Order order = orders.get(no);
      if (order.paidAt() != null) {
        Email linkHolder = linkHolder(no, corrected).orElse(null);
        DeliveryService.Resent resent = deliveries.resend(no, corrected);
        return new Correction(
            resent.order(),
            resent.goodsMoved() ? Outcome.GOODS_MOVED : Outcome.GOODS_STAYED,
            linkHolder);
      }
      Optional<Order> changed = tryCorrectUnpaid(order, corrected);
      if (changed.isPresent()) {
        outbox.withdrawUnlessTo(no.value(), corrected);
        boolean mailed = transfers.mailInstructionsAgain(changed.get());
        return new Correction(
            changed.get(), mailed ? Outcome.INSTRUCTIONS_MAILED : Outcome.NOTHING_MAILED, null);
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
    recallLinks(order.no(), corrected);
    try {
      return orders.tryChangeUnpaidEmail(order, corrected, coupons.follow(order, corrected));
    } catch (MongoServerException e) {
      if (ErrorCategory.fromErrorCode(e.getCode()) == ErrorCategory.DUPLICATE_KEY) {
        return Optional.empty();
      }
      throw e;
    }
  }

  /**
   * An order's token never changes, so whoever has its link sees the codes once anyone has paid.
   */
  private void recallLinks(OrderNo no, Email corrected) {
    refuseIfLinkIsOut(no, corrected);
    outbox.withdrawUntried(OfferMailer.CAUSE, no.value());
    // The queue may have taken one up in between.
    refuseIfLinkIsOut(no, corrected);
  }

  private void refuseIfLinkIsOut(OrderNo no, Email corrected) {
    Optional<Email> holder = linkHolder(no, corrected);
    if (holder.isPresent()) {
      throw Refusal.invalid("address_has_link", holder.get().value()).at("email");
    }
  }

  /** Before the payment, only a quote or a pay link carries the token. */
  private Optional<Email> linkHolder(OrderNo no, Email corrected) {
    return outbox.about(List.of(no.value())).stream()
        .filter(mail -> mail.id().startsWith(OfferMailer.CAUSE) && mail.mayHaveArrived())
        .map(Mail::to)
        .filter(to -> !to.equals(corrected))
        .findFirst();
  }
}
