package dev.latchkey.server.sales.orders.direct;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.orders.api.PriceLine;
import dev.latchkey.server.sales.orders.checkout.OrderTokenService;
import dev.latchkey.server.sales.orders.model.Deal;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.payments.PaymentMethod;
import dev.latchkey.server.services.mail.MailLink;
import dev.latchkey.server.services.mail.Outbox;
import dev.latchkey.server.services.mail.ShortMailComposer;
import dev.latchkey.server.services.mail.wording.MailType;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.util.UUID;
import java.util.stream.Stream;

/** Sends the buyer of an order that staff made its pay link or its quote. */
@Singleton
public final class OfferMailer {
  /** What the ids of these mails start with. */
  public static final String CAUSE = "offer-";

  /** What to send. */
  enum Kind {
    LINK,
    QUOTE
  }

  private final OrderTokenService tokens;
  private final ShortMailComposer notes;
  private final Outbox outbox;
  private final RateLimiter limiter;
  private final Site site;
  private final Vendor vendor;
  private final Clock clock;

  OfferMailer(
      OrderTokenService tokens,
      ShortMailComposer notes,
      Outbox outbox,
      RateLimiter limiter,
      Site site,
      Vendor vendor,
      Clock clock) {
    this.tokens = tokens;
    this.notes = notes;
    this.outbox = outbox;
    this.limiter = limiter;
    this.site = site;
    this.vendor = vendor;
    this.clock = clock;
  }

  /** Refuses a buyer's own order, whose token staff have no need of. */
  public static Deal offerOf(Order order) {
    Deal deal = order.details().deal();
    if (deal == null || order.method().equals(PaymentMethod.OUTSIDE)) {
      throw Refusal.invalid("not_staff_order");
    }
    return deal;
  }

  /** With the order's token, and in its language. */
  public URI quoteUrl(Order order) {
    return site.url(
        "/orders/"
            + order.no().inUrl()
            + "/quote?token="
            + tokens.of(order.no()).reveal()
            + "&lang="
            + order.lang().code());
  }

  void send(Order order, Kind kind) {
    Deal deal = offerOf(order);
    if (order.statusAt(clock.instant()) != Order.Status.PENDING) {
      throw Refusal.invalid("not_open");
    }
    if (!order.email().takesMail()) {
      throw Refusal.invalid("mail_without_address");
    }
    String no = order.no().value();
    limiter.spend(Limit.RESENDS_PER_ORDER, no);
    Texts texts = new Texts(order.lang());
    String name = EnumNames.name(kind);
    outbox.enqueue(
        CAUSE + UUID.randomUUID(),
        no,
        order.email(),
        notes.write(
            new ShortMailComposer.Note(
                MailType.OFFER,
                texts,
                texts.of("offer.mail.subject", name, no),
                texts.get("offer.mail.intro", PriceLine.of(order, texts).get(0).label()),
                order.price().display(),
                Stream.concat(
                        Stream.ofNullable(deal.note()),
                        Stream.of(
                            texts.of("offer.mail.next", name, vendor.dayOf(order.expiresAt()))))
                    .toList(),
                new MailLink(
                    texts.get("mail.see_order"),
                    kind == Kind.QUOTE ? quoteUrl(order) : tokens.linkTo(order.no())))));
  }
}
