package dev.latchkey.server.goods.licenses.changes;

import static java.util.Objects.requireNonNull;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.licenses.issuing.LicenseChangeService;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.ChangeHistory;
import dev.latchkey.server.goods.licenses.rules.ChangeObstacle;
import dev.latchkey.server.goods.licenses.rules.Coverage;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.rules.PaidChange;
import dev.latchkey.server.goods.licenses.seats.CodeLookupService;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.LicenseChange;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.delivery.Fulfilment;
import dev.latchkey.server.sales.orders.delivery.Grant;
import dev.latchkey.server.sales.orders.model.Buyer;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderDetails;
import dev.latchkey.server.sales.orders.model.Selection;
import dev.latchkey.server.services.mail.MailContent;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Applies paid changes to licenses, and takes them back. */
@Singleton
final class ChangeFulfilment implements Fulfilment {
  private final LicenseRepository licenses;
  private final LicenseChangeService writer;
  private final CodeLookupService codes;
  private final ChangeOffers offers;
  private final ChangeMail mail;
  private final Vendor vendor;
  private final Clock clock;

  ChangeFulfilment(
      LicenseRepository licenses,
      LicenseChangeService writer,
      CodeLookupService codes,
      ChangeOffers offers,
      ChangeMail mail,
      Vendor vendor,
      Clock clock) {
    this.licenses = licenses;
    this.writer = writer;
    this.codes = codes;
    this.offers = offers;
    this.mail = mail;
    this.vendor = vendor;
    this.clock = clock;
  }

  @Override
  public Goods.Kind kind() {
    return Goods.Kind.CHANGE;
  }

  @Override
  public Resolved resolve(Product product, Selection selection, @Nullable ClientAddress from) {
    License license = licenseIn(selection, product.app(), from);
    Product fixed =
        offers.withTarget(product).orElseThrow(() -> new Refusal(ErrorCode.PRODUCT_NOT_ON_SALE));
    LicenseChange change = ChangeOffers.changeOf(fixed);
    if (selection.quantity() > 1
        && change.term() == null
        && change.updates() == null
        && change.seats() == 0) {
      throw Refusal.invalid("not_for_order.quantity");
    }
    Optional<ChangeObstacle> obstacle =
        ChangeObstacle.to(license, change, selection.quantity(), today());
    if (obstacle.isPresent()) {
      throw refusalFor(obstacle.get());
    }
    return new Resolved(fixed, license.id().value(), license.standing().seats());
  }

  @Override
  public List<String> preview(
      Product product, OrderDetails details, @Nullable Buyer buyer, Texts texts) {
    License license = licenses.get(licenseIn(details));
    Coverage after =
        license.coverage().after(ChangeOffers.changeOf(product), details.quantity(), today());
    List<String> sentences =
        new ArrayList<>(CoverageFormatter.future(license.coverage(), after, texts));
    if (license.coverage().term().isEndless() && !after.term().isEndless()) {
      sentences.add(texts.get("change.loses_endless_term"));
    }
    if (license.coverage().updates().isEndless() && !after.updates().isEndless()) {
      sentences.add(texts.get("change.loses_endless_updates"));
    }
    if (after.term().endsBefore(today())) {
      sentences.add(texts.get("change.still_ended", requireNonNull(after.term().through())));
    } else if (after.updates().endsBefore(today())) {
      sentences.add(
          texts.get("change.updates_still_ended", requireNonNull(after.updates().through())));
    }
    if (license.at(clock.instant()).seats().size() > after.seats()) {
      sentences.add(texts.get("change.devices_dropped"));
    }
    sentences.add(texts.get("change.same_code"));
    return sentences;
  }

  @Override
  public Grant grant(Order order) {
    License license = follow(order);
    if (order.work() == Order.Work.DELIVER) {
      mail.tellOwner(order, license, changeIn(license, order));
    }
    return Grant.NO_CODE;
  }

  @Override
  public List<String> outcome(Order order, Texts texts) {
    PaidChange change = changeIn(follow(order), order);
    List<String> sentences = new ArrayList<>(CoverageFormatter.outcome(change, texts));
    if (change.isInForce()) {
      sentences.add(texts.get("change.same_code"));
    }
    return sentences;
  }

  @Override
  public MailContent mailFor(Order order) {
    return mail.toPayer(order, changeIn(follow(order), order));
  }

  /** Paying for a change gives no claim to the license, so there is nothing to move. */
  @Override
  public boolean followEmail(Order order, Email corrected) {
    return false;
  }

  @Override
  public void takeBack(Order order) {
    License license = follow(order);
    mail.tellOwner(order, license, changeIn(license, order));
  }

  @Override
  public boolean isLive(Order order) {
    return !licenses.get(licenseIn(order.details())).isRevoked();
  }

  /**
   * Brings the license into line with a paid order. Units are only ever taken away, so an older
   * copy of the order undoes no refund.
   */
  private License follow(Order order) {
    int units = order.details().quantity() - order.unitsRefunded();
    return writer.change(
        licenseIn(order.details()),
        license -> {
          Optional<PaidChange> recorded = license.changeBy(order.no());
          if (recorded.isEmpty()) {
            return ChangeHistory.add(license, recordOf(order, units, license), clock.instant());
          }
          return recorded.get().units() <= units
              ? license
              : ChangeHistory.keep(license, order.no(), units, clock.instant());
        });
  }

  private PaidChange recordOf(Order order, int units, License license) {
    LicenseChange change = ChangeOffers.changeOf(order.product());
    int quantity = order.details().quantity();
    LocalDate day = vendor.dayOf(requireNonNull(order.paidAt()));
    ChangeObstacle obstacle =
        ChangeObstacle.to(license, change, quantity, day)
            .filter(found -> found != ChangeObstacle.SUSPENDED)
            .orElse(null);
    return new PaidChange(
        order.no(),
        order.product().name(),
        change,
        quantity,
        units,
        day,
        obstacle,
        license.coverage());
  }

  private License licenseIn(Selection selection, AppId app, @Nullable ClientAddress from) {
    if (selection.provenLicense() != null) {
      License license = licenses.get(new LicenseId(selection.provenLicense()));
      if (!license.purchase().app().equals(app)) {
        throw refusalFor(ChangeObstacle.OTHER_PRODUCT);
      }
      return license;
    }
    if (selection.key() == null) {
      throw Refusal.because(ErrorCode.CODE_MISSING, "change.needs_code");
    }
    return codes.get(selection.key().reveal(), app, from);
  }

  private static Refusal refusalFor(ChangeObstacle obstacle) {
    ErrorCode code =
        obstacle == ChangeObstacle.REVOKED
            ? ErrorCode.LICENSE_REVOKED
            : obstacle == ChangeObstacle.SUSPENDED
                ? ErrorCode.LICENSE_SUSPENDED
                : ErrorCode.CHANGE_NOT_APPLICABLE;
    return Refusal.because(
        code,
        "change.refused",
        CoverageFormatter.reason(obstacle),
        Message.of("change.advice." + EnumNames.name(obstacle)));
  }

  private static LicenseId licenseIn(OrderDetails details) {
    return new LicenseId(requireNonNull(details.changes()));
  }

  private static PaidChange changeIn(License license, Order order) {
    return license.changeBy(order.no()).orElseThrow();
  }

  private LocalDate today() {
    return vendor.dayOf(clock.instant());
  }
}
