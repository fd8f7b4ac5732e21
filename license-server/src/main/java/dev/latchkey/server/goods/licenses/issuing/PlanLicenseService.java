package dev.latchkey.server.goods.licenses.issuing;

import static java.util.Objects.requireNonNull;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.goods.licenses.repository.LicenseEvents;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.Plan;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.services.webhooks.WebhookPublisher;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.time.Period;
import org.jspecify.annotations.Nullable;

/** The license of a subscription. It holds a copy of the plan, so a validation stays one read. */
@Singleton
public final class PlanLicenseService {
  private final LicenseRepository licenses;
  private final LicenseChangeService changes;
  private final Clock clock;
  private final WebhookPublisher webhooks;
  private final SecureRandom random = new SecureRandom();

  PlanLicenseService(
      LicenseRepository licenses,
      LicenseChangeService changes,
      Clock clock,
      WebhookPublisher webhooks) {
    this.licenses = licenses;
    this.changes = changes;
    this.clock = clock;
    this.webhooks = webhooks;
  }

  /** What a subscription's license should say. The owner and the order count only for a new one. */
  public record Cover(
      LicenseId id,
      Email owner,
      OrderNo order,
      Product product,
      @Nullable Period grace,
      License.Subscribed subscribed) {
    private License.Origin origin(Instant issuedAt) {
      LicenseTerms plan = ((Plan) product.goods()).license();
      LicenseTerms terms =
          new LicenseTerms(
              plan.seats(),
              plan.features(),
              plan.term(),
              grace,
              plan.updates(),
              plan.offlineLimit(),
              plan.lease(),
              plan.trial(),
              plan.codePrefix());
      return new License.Origin(
          product.app(), product.id(), product.name(), terms, order, issuedAt, subscribed);
    }
  }

  /** Makes the license or brings it up to date. An older cover than it has changes nothing. */
  public License follow(Cover cover) {
    while (true) {
      License stored = licenses.insertOrGet(cover.id(), () -> draft(cover));
      // Until its first change, since a crash may have come between making it and telling.
      if (stored.version() == 0) {
        webhooks.emit(LicenseEvents.issued(stored));
      }
      License.Subscribed before = requireNonNull(stored.purchase().subscribed());
      if (before.revision() >= cover.subscribed().revision()) {
        return stored;
      }
      License.Origin origin = cover.origin(stored.purchase().issuedAt());
      // What staff adjusted by hand stays until the subscription changes that very value.
      LicenseStanding standing =
          stored
              .standing()
              .adjusted(
                  origin.terms().seats() == stored.terms().seats()
                      ? null
                      : Integer.valueOf(origin.terms().seats()),
                  cover.subscribed().through().equals(before.through())
                      ? null
                      : cover.subscribed().through(),
                  false,
                  null);
      License changed = stored.under(origin, standing);
      if (licenses.trySave(stored, changed)) {
        return changed;
      }
    }
  }

  public License get(LicenseId id) {
    return licenses.get(id);
  }

  /** False for one that is not made yet. */
  public boolean isRevoked(LicenseId id) {
    return licenses
        .find(id)
        .filter(license -> license.standing().state() == LicenseStanding.State.REVOKED)
        .isPresent();
  }

  public void changeOwner(LicenseId id, Email owner) {
    changes.changeOwner(id, owner);
  }

  /** The new code is mailed to the license's owner. */
  public void replaceCode(LicenseId id, Lang lang) {
    changes.replaceCode(licenses.get(id), lang);
  }

  public void revoke(LicenseId id) {
    changes.revoke(id);
  }

  private License draft(Cover cover) {

    License.Origin origin = cover.origin(clock.instant());
    License draft =
        licenses.draft(
            cover.id(),
            ActivationCode.generate(origin.terms().codePrefix(), random),
            cover.owner(),
            origin);
    return draft.with(draft.standing().adjusted(null, cover.subscribed().through(), false, null));
  }
}
