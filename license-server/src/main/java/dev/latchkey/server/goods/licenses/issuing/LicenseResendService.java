package dev.latchkey.server.goods.licenses.issuing;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.services.mail.Outbox;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Mails a license's code to its owner, at staff's request. */
@Singleton
public final class LicenseResendService {
  private final LicenseRepository licenses;
  private final LicenseMailComposer letters;
  private final DeliveryService deliveries;
  private final PlanAddressCorrector plans;
  private final OrderRepository orders;
  private final Outbox outbox;
  private final LicenseChangeService changes;
  private final LicenseIssuer issuer;

  LicenseResendService(
      LicenseRepository licenses,
      LicenseMailComposer letters,
      DeliveryService deliveries,
      PlanAddressCorrector plans,
      OrderRepository orders,
      Outbox outbox,
      LicenseChangeService changes,
      LicenseIssuer issuer) {
    this.plans = plans;
    this.orders = orders;
    this.licenses = licenses;
    this.letters = letters;
    this.deliveries = deliveries;
    this.outbox = outbox;
    this.changes = changes;
    this.issuer = issuer;
  }

  /**
   * A license with an order is mailed in the order's language, and {@code lang} is for the others.
   */
  public void send(LicenseId id, @Nullable Email corrected, Lang lang) {
    License license = licenses.get(id);
    if (license.standing().state() == LicenseStanding.State.REVOKED) {
      throw Refusal.invalid("revoked");
    }
    if (corrected == null && license.owner().belongsToNobody()) {
      throw Refusal.invalid("no_owner");
    }
    OrderNo no = license.purchase().orderNo();
    Order order = no == null ? null : orders.get(no);
    if (order != null && goesWith(license, order)) {
      if (order.details().gift() != null) {
        issuer.resendGift(order, corrected);
        return;
      }
      if (license.purchase().subscribed() == null || tryMovePlan(id, order, corrected)) {
        deliveries.resend(order.no(), corrected);
        return;
      }
    }
    if (corrected != null) {
      changes.changeOwner(id, corrected);
      outbox.withdrawUnlessTo(id.value(), corrected);
    }
    outbox.enqueue(
        "resend-" + UUID.randomUUID(),
        id.value(),
        requireNonNullElse(corrected, license.owner()),
        letters.purchase(List.of(license), order == null ? lang : order.lang()));
  }

  /** A further code can go to someone else, and a claimed one has. Those are mailed alone. */
  private static boolean goesWith(License license, Order order) {
    boolean claimed = order.email().belongsToNobody() && !license.owner().belongsToNobody();
    return !license.id().isFurther() && !claimed;
  }

  /** A subscription outlives its first order, which matters only to correct the address. */
  private boolean tryMovePlan(LicenseId id, Order first, @Nullable Email corrected) {
    return corrected != null
        && first.refundedAt() == null
        && plans.tryFollowLicense(id, first, corrected);
  }
}
