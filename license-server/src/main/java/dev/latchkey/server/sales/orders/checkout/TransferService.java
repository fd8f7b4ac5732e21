package dev.latchkey.server.sales.orders.checkout;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import dev.latchkey.server.sales.orders.model.PaymentOption;
import dev.latchkey.server.sales.orders.repository.TransferRepository;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.sales.payments.Payer;
import dev.latchkey.server.sales.payments.PaymentPrompt;
import dev.latchkey.server.sales.payments.bank.BankGateway;
import dev.latchkey.server.services.mail.Outbox;
import dev.latchkey.server.services.mail.ShortMailComposer;
import dev.latchkey.server.services.mail.wording.MailType;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Lets an order wait days for a bank transfer, and mails its buyer the instructions. */
@Singleton
public final class TransferService {

  private static final Logger LOG = Logger.getLogger(TransferService.class);

  private final TransferRepository transfers;
  private final GatewayRegistry gateways;
  private final ShortMailComposer notes;
  private final Outbox outbox;
  private final RateLimiter limiter;
  private final Vendor vendor;
  private final Clock clock;

  TransferService(
      TransferRepository transfers,
      GatewayRegistry gateways,
      ShortMailComposer notes,
      Outbox outbox,
      RateLimiter limiter,
      Vendor vendor,
      Clock clock) {
    this.transfers = transfers;
    this.gateways = gateways;
    this.notes = notes;
    this.outbox = outbox;
    this.limiter = limiter;
    this.vendor = vendor;
    this.clock = clock;
  }

  /** A quoted document is deleted long before a transfer would be confirmed. */
  public static boolean fits(Product product, PaymentOption option) {
    return !option.gateway().equals(GatewayId.BANK) || !product.is(Goods.Kind.JOB);
  }

  static void requireFitting(Product product, PaymentOption option) {
    if (!fits(product, option)) {
      throw Refusal.invalid("transfer_for_job");
    }
  }

  /** Only the first transfer adds days, or switching back and forth would keep a price for ever. */
  Order allowTime(Order order, Payer payer) {
    requireFitting(order.product(), order.lastAttempt().way());
    if (!beginsFirstTransfer(order)) {
      return order;
    }
    // Past the limit, the order keeps the time that it had. A late transfer is honoured anyway.
    boolean longer =
        order.details().coupon() == null
            || limiter.trySpend(
                Limit.COUPON_TRANSFERS_PER_ADDRESS,
                ClientAddressResolver.forLimits(payer.ip()).value());
    return BankGateway.in(gateways)
        .map(
            bank -> order.lastAttempt().startedAt().plus(longer ? bank.timeToPay() : Duration.ZERO))
        .flatMap(end -> transfers.await(order, Collections.max(List.of(end, order.expiresAt()))))
        .map(waiting -> order.withExpiry(waiting.expiresAt()))
        .orElse(order);
  }

  /**
   * Anyone can type any address, so these mails are limited and hold neither a buyer's words nor
   * the order's token. Past the limit, the order's page still shows the instructions.
   */
  void mailInstructions(Order order, Payer payer) {
    if (!(order.lastAttempt().prompt() instanceof PaymentPrompt.Instructions how)
        || !beginsFirstTransfer(order)) {
      return;
    }
    String no = order.no().value();
    if (!limiter.trySpend(
            Limit.TRANSFER_MAILS_PER_ADDRESS, ClientAddressResolver.forLimits(payer.ip()).value())
        || !limiter.trySpend(Limit.TRANSFER_MAILS_PER_EMAIL, order.email().value())) {
      LOG.warnf(
          "The transfer instructions of order %s were not mailed: too many were asked for", no);
      return;
    }
    mail("transfer-" + no, order, how);
  }

  /** After staff have corrected the address. False unless the order is waiting for a transfer. */
  public boolean mailInstructionsAgain(Order order) {
    if (order.statusAt(clock.instant()) != Order.Status.PENDING
        || !(order.lastAttempt().prompt() instanceof PaymentPrompt.Instructions how)) {
      return false;
    }
    mail("transfer-" + UUID.randomUUID(), order, how);
    return true;
  }

  private void mail(String id, Order order, PaymentPrompt.Instructions how) {
    String no = order.no().value();
    Texts texts = new Texts(order.lang());
    outbox.enqueue(
        id,
        no,
        order.email(),
        notes.write(
            new ShortMailComposer.Note(
                MailType.TRANSFER,
                texts,
                texts.get("transfer.mail.subject", no),
                texts.format(
                    "transfer.mail.intro",
                    List.of(
                        texts.of(order.product().name()),
                        order.price().display(),
                        vendor.dayOf(how.usableUntil()))),
                how.reference(),
                Stream.concat(how.text().lines(), Stream.of(texts.get("transfer.mail.next")))
                    .toList(),
                null)));
  }

  private static boolean beginsFirstTransfer(Order order) {
    return order.lastAttempt().isTransfer()
        && order.allAttempts().stream().filter(PaymentAttempt::isTransfer).count() == 1;
  }
}
