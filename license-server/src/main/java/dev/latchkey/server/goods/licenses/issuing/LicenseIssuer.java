package dev.latchkey.server.goods.licenses.issuing;

import static java.util.Objects.requireNonNull;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.goods.licenses.repository.ImportedLicenseRepository;
import dev.latchkey.server.goods.licenses.repository.LicenseEvents;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.delivery.Fulfilment;
import dev.latchkey.server.sales.orders.delivery.Grant;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.services.mail.MailContent;
import dev.latchkey.server.services.webhooks.WebhookPublisher;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Issues the licenses of paid orders. */
@Singleton
public final class LicenseIssuer implements Fulfilment {
  private final LicenseRepository licenses;
  private final ImportedLicenseRepository imported;
  private final LicenseMailComposer letters;
  private final LicenseChangeService changes;
  private final Vendor vendor;
  private final Clock clock;
  private final WebhookPublisher webhooks;
  private final SecureRandom random = new SecureRandom();

  LicenseIssuer(
      LicenseRepository licenses,
      ImportedLicenseRepository imported,
      LicenseMailComposer letters,
      LicenseChangeService changes,
      Vendor vendor,
      Clock clock,
      WebhookPublisher webhooks) {
    this.licenses = licenses;
    this.imported = imported;
    this.letters = letters;
    this.changes = changes;
    this.vendor = vendor;
    this.clock = clock;
    this.webhooks = webhooks;
  }

  @Override
  public Goods.Kind kind() {
    return Goods.Kind.LICENSE;
  }

  @Override
  public Grant grant(Order order) {
    License license = licenseOf(order);
    if (order.work() == Order.Work.DELIVER) {
      webhooks.emit(LicenseEvents.issued(license));
    }
    return new Grant(
        license.standing().replacedAt() == null ? licenses.codeOf(license) : null, false);
  }

  @Override
  public MailContent mailFor(Order order) {
    License first = licenseOf(order);
    Stream<License> live = heldWith(first, order).filter(license -> !license.isRevoked());
    return letters.purchase(Stream.concat(Stream.of(first), live).toList(), order.lang());
  }

  @Override
  public void followEmail(Order order, Email corrected) {
    License first = licenseOf(order);
    // The first one last, so that a repeat after a crash still finds the others.
    heldWith(first, order).forEach(license -> changes.changeOwner(license.id(), corrected));
    changes.changeOwner(first.id(), corrected);
  }

  @Override
  public void takeBack(Order order) {
    if (order.refundedAt() != null) {
      imported.furtherOf(order.no()).forEach(changes::revoke);
      changes.revoke(licenseOf(order).id());
    }
  }

  @Override
  public boolean isLive(Order order) {
    return licenseOf(order).standing().state() != LicenseStanding.State.REVOKED;
  }

  /** The further licenses of an imported order, except those that have gone to someone else. */
  private Stream<License> heldWith(License first, Order order) {
    return imported.furtherOf(order.no()).stream()
        .map(licenses::get)
        .filter(license -> license.owner().equals(first.owner()));
  }

  private License licenseOf(Order order) {
    LicenseId id = LicenseId.of(order.no());
    return licenses.insertOrGet(
        id,
        () ->
            draft(id, order.product(), order.email(), order.no())
                .begunOn(vendor.dayOf(requireNonNull(order.paidAt()))));
  }

  private License draft(LicenseId id, Product product, Email owner, @Nullable OrderNo order) {
    LicenseTerms terms = (LicenseTerms) product.goods();
    return licenses.draft(
        id,
        ActivationCode.generate(terms.codePrefix(), random),
        owner,
        new License.Origin(
            product.app(), product.id(), product.name(), terms, order, clock.instant(), null));
  }
}
