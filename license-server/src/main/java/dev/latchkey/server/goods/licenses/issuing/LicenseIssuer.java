package dev.latchkey.server.goods.licenses.issuing;

import static java.util.Objects.requireNonNull;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.goods.licenses.repository.LicenseEvents;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.repository.OrderLicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.delivery.Fulfilment;
import dev.latchkey.server.sales.orders.delivery.Grant;
import dev.latchkey.server.sales.orders.model.Buyer;
import dev.latchkey.server.sales.orders.model.Gift;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderDetails;
import dev.latchkey.server.sales.orders.model.Selection;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.services.mail.MailContent;
import dev.latchkey.server.services.mail.Outbox;
import dev.latchkey.server.services.webhooks.WebhookPublisher;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Issues the licenses of paid orders: one with the seats of all units, or one for each unit. */
@Singleton
public final class LicenseIssuer implements Fulfilment {
  private final LicenseRepository licenses;
  private final OrderLicenseRepository orderLicenses;
  private final OrderRepository orders;
  private final LicenseMailComposer letters;
  private final LicenseChangeService changes;
  private final LicenseRefundService refunds;
  private final Outbox outbox;
  private final Vendor vendor;
  private final Clock clock;
  private final WebhookPublisher webhooks;
  private final SecureRandom random = new SecureRandom();

  LicenseIssuer(
      LicenseRepository licenses,
      OrderLicenseRepository orderLicenses,
      OrderRepository orders,
      LicenseMailComposer letters,
      LicenseChangeService changes,
      LicenseRefundService refunds,
      Outbox outbox,
      Vendor vendor,
      Clock clock,
      WebhookPublisher webhooks) {
    this.licenses = licenses;
    this.orderLicenses = orderLicenses;
    this.orders = orders;
    this.letters = letters;
    this.changes = changes;
    this.refunds = refunds;
    this.outbox = outbox;
    this.vendor = vendor;
    this.clock = clock;
    this.webhooks = webhooks;
  }

  @Override
  public Goods.Kind kind() {
    return Goods.Kind.LICENSE;
  }

  @Override
  public Resolved resolve(Product product, Selection selection, @Nullable ClientAddress from) {
    int most = License.MAX_SEATS / ((LicenseTerms) product.goods()).seats();
    if (!selection.separateCodes() && selection.quantity() > most) {
      throw Refusal.invalid("quantity_seats", License.MAX_SEATS, most);
    }

    return Resolved.of(product);
  }

  @Override
  public List<String> preview(
      Product product, OrderDetails details, @Nullable Buyer buyer, Texts texts) {
    List<String> notes = new ArrayList<>();
    if (details.quantity() > 1) {
      LicenseTerms terms = (LicenseTerms) product.goods();
      String seats = TermsFormatter.seats(terms, seatsPerCode(terms, details), texts);
      notes.add(
          texts.format(
              details.separateCodes() ? "quantity.separate_codes" : "quantity.one_code",
              List.of(seats, details.quantity())));
    }
    if (details.gift() != null) {
      notes.add(texts.get("gift.goes_to", details.gift().to().value()));
    }

    return notes;
  }

  @Override
  public Grant grant(Order order) {
    List<License> all = licensesOf(order);
    if (order.work() == Order.Work.DELIVER) {
      webhooks.emit(all.stream().map(LicenseEvents::issued).toList());
    }
    if (order.details().gift() != null) {
      return new Grant(null, true);
    }

    return new Grant(
        live(all).stream()
            .filter(license -> license.standing().replacedAt() == null)
            .map(licenses::codeOf)
            .toList(),
        false,
        false);
  }

  @Override
  public MailContent mailFor(Order order) {
    Gift gift = order.details().gift();

    return gift == null
        ? letters.purchase(toMail(order), order.lang())
        : letters.giftSent(order, gift);
  }

  @Override
  public void mailRecipient(Order order, String mailId) {
    Gift gift = order.details().gift();
    if (gift != null) {
      List<License> given = toMail(order);
      outbox.enqueue(
          mailId,
          LicenseId.of(order.no()).value(),
          given.get(0).owner(),
          letters.gift(order, gift, given));
    }
  }

  /** A gift stays its recipient's, whatever the buyer's address. */
  @Override
  public boolean followEmail(Order order, Email corrected) {
    return order.details().gift() == null && move(order, corrected);
  }

  /** Mails a gift to its recipient again, perhaps at a corrected address. */
  void resendGift(Order order, @Nullable Email corrected) {
    if (corrected != null) {
      move(order, corrected);
      orders.changeGiftRecipient(order.no(), corrected);
    }

    mailRecipient(order, "resend-" + UUID.randomUUID());
  }

  @Override
  public void takeBack(Order order) {
    // Issued first, or a delivery that is still on its way would make working ones afterwards.
    License own = licensesOf(order).get(0);
    refunds.takeBack(order);

    if (order.details().gift() != null && order.unitsRefunded() > 0) {
      outbox.enqueue(
          "gift-" + order.no().value() + "-" + order.unitsRefunded(),
          own.id().value(),
          own.owner(),
          letters.giftTakenBack(order, refunds.outcome(order, true, new Texts(order.lang()))));
    }
  }

  @Override
  public String partTakenBack(Order order, Texts texts) {
    return refunds.outcome(order, order.details().gift() == null, texts);
  }

  @Override
  public boolean isLive(Order order) {
    return !ownLicenseOf(order).isRevoked() || !live(licensesOf(order)).isEmpty();
  }

  private boolean move(Order order, Email to) {
    if (order.email().belongsToNobody()) {
      orderLicenses.changeOwnerOfFurther(order.no(), order.email(), to);
    }
    List<License> all = licensesOf(order);
    License own = all.get(0);
    if (!own.owner().equals(to)) {
      outbox.withdrawQuoting(
          own.owner(),
          live(all).stream().map(each -> licenses.codeOf(each).text()).toArray(String[]::new));
      // Its own one last, so that a repeat after a crash still finds the others.
      orderLicenses.changeOwnerOfFurther(order.no(), own.owner(), to);
      changes.changeOwner(own.id(), to);
    }
    return !own.owner().equals(to);
  }

  /** Never empty: a delivery that resumes after a revocation still has its mail to write. */
  private List<License> toMail(Order order) {
    List<License> all = licensesOf(order);
    List<License> live = live(all);

    return live.isEmpty() ? all.subList(0, 1) : live;
  }

  /** Without those that are revoked, or have gone to someone else. */
  private static List<License> live(List<License> all) {
    return all.stream()
        .filter(license -> !license.isRevoked())
        .filter(license -> license.owner().equals(all.get(0).owner()) || license.isUnclaimed())
        .toList();
  }

  /** Its own comes first. Issues any that are missing. */
  private List<License> licensesOf(Order order) {
    License own = ownLicenseOf(order);
    List<License> further = orderLicenses.furtherOf(order);
    if (further.size() + 1 < order.details().codes()) {
      Set<LicenseId> there = further.stream().map(License::id).collect(Collectors.toSet());
      orderLicenses.add(
          LicenseId.allOf(order.no(), order.details().codes()).stream()
              .filter(id -> id.isFurther() && !there.contains(id))
              .map(id -> draft(id, order, own.owner()))
              .toList());
      further = orderLicenses.furtherOf(order);
    }

    return Stream.concat(Stream.of(own), further.stream()).toList();
  }

  private License ownLicenseOf(Order order) {
    LicenseId id = LicenseId.of(order.no());
    Gift gift = order.details().gift();

    return licenses.insertOrGet(
        id, () -> draft(id, order, gift == null ? order.email() : gift.to()));
  }

  private License draft(LicenseId id, Order order, Email owner) {
    Product product = order.product();
    LicenseTerms terms = (LicenseTerms) product.goods();
    License license =
        licenses.draft(
            id,
            ActivationCode.generate(terms.codePrefix(), random),
            owner,
            new License.Origin(
                product.app(),
                product.id(),
                product.name(),
                terms,
                order.no(),
                clock.instant(),
                null));

    return license
        .with(license.standing().adjusted(seatsPerCode(terms, order.details()), null, false, null))
        .begunOn(vendor.dayOf(requireNonNull(order.paidAt())));
  }

  private static int seatsPerCode(LicenseTerms terms, OrderDetails details) {
    return terms.seats() * details.quantity() / details.codes();
  }
}
