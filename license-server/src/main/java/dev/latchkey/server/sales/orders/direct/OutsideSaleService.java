package dev.latchkey.server.sales.orders.direct;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.orders.model.Buyer;
import dev.latchkey.server.sales.orders.model.Deal;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import dev.latchkey.server.sales.orders.model.PaymentOption;
import dev.latchkey.server.sales.orders.model.WorkSchedule;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.sales.payments.PaymentMethod;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Records sales whose money another shop took, once for each of its references. */
@Singleton
final class OutsideSaleService {

  private static final Instant EARLIEST = Instant.parse("2000-01-01T00:00:00Z");

  /** The other shop's clock may run ahead. */
  private static final Duration SKEW = Duration.ofMinutes(5);

  private final DealDrafter drafter;
  private final ChannelRepository channels;
  private final OrderRepository orders;
  private final ProductRepository catalog;
  private final GatewayRegistry gateways;
  private final Clock clock;

  OutsideSaleService(
      DealDrafter drafter,
      ChannelRepository channels,
      OrderRepository orders,
      ProductRepository catalog,
      GatewayRegistry gateways,
      Clock clock) {
    this.drafter = drafter;
    this.channels = channels;
    this.orders = orders;
    this.catalog = catalog;
    this.gateways = gateways;
    this.clock = clock;
  }

  /**
   * Where the sale was made.
   *
   * @param channel the shop's name in the books
   * @param reference its number for the sale
   * @param at when it was paid; null for now
   */
  record Origin(GatewayId channel, String reference, @Nullable Instant at) {}

  /**
   * Who bought it.
   *
   * @param email null when the other shop does not say
   * @param lang of the mails
   * @param mail whether to send any
   */
  record Recipient(@Nullable Email email, Lang lang, boolean mail) {}

  /** The order is paid, and marked for delivery. */
  record Recorded(Order order, boolean repeated) {}

  Recorded record(Origin origin, AgreedSale sale, Recipient to) {
    GatewayId channel = origin.channel();
    if (gateways.exists(channel) || GatewayId.WITHOUT_SERVICE.contains(channel)) {
      throw Refusal.invalid("channel_taken", channel.value()).at("channel");
    }
    OrderNo no = OrderNo.ofCharge(channel, origin.reference());
    Email email = to.email();
    Deal deal =
        drafter.dealOf(
            sale,
            to.mail(),
            sale.contents(email == null ? null : email.value(), to.mail(), origin.at()));
    // First, since a change that was made may not be possible a second time.
    if (orders.find(no).isEmpty()) {
      Order order =
          draft(no, origin, sale, deal, new Buyer(addressOf(to, sale, no), null, to.lang()));
      channels.add(channel);
      if (orders.tryInsert(order)) {
        return new Recorded(order, false);
      }
    }
    Order earlier = orders.get(no);
    if (!DealDrafter.isSame(earlier, deal)) {
      throw Refusal.invalid("reference_used", channel.value(), origin.reference(), no.value())
          .at("reference");
    }
    return new Recorded(earlier, true);
  }

  private Order draft(OrderNo no, Origin origin, AgreedSale sale, Deal deal, Buyer buyer) {
    Instant now = clock.instant();
    Instant at = requireNonNullElse(origin.at(), now);
    if (at.isBefore(EARLIEST) || at.isAfter(now.plus(SKEW))) {
      throw Refusal.invalid("sold_at").at("at");
    }
    PaymentAttempt attempt =
        PaymentAttempt.begin(
            no, 0, new PaymentOption(origin.channel(), PaymentMethod.OUTSIDE, sale.total()), at);
    return drafter
        .draft(no, sale, deal, buyer, attempt)
        .expiresAt(now)
        .paid(Payment.of(attempt, origin.reference(), null, at))
        .due(Order.Work.DELIVER, now.plus(WorkSchedule.DELIVERY_LEASE))
        .build();
  }

  /** A license can do without an owner until its buyer claims it. Credits and plans cannot. */
  private Email addressOf(Recipient to, AgreedSale sale, OrderNo no) {
    if (to.email() != null) {
      return to.email();
    }
    if (to.mail()) {
      throw Refusal.invalid("mail_without_address").at("email");
    }
    Product product = catalog.get(sale.selection().productId());
    if (product.is(Goods.Kind.PACK) || product.is(Goods.Kind.PLAN)) {
      throw Refusal.invalidField("email", "missing");
    }
    return Email.ofNobody(no.value());
  }
}
