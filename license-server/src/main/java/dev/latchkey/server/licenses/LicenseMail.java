package dev.latchkey.server.licenses;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.orders.Deliveries;
import dev.latchkey.server.orders.Order;
import dev.latchkey.server.orders.OrderNo;
import dev.latchkey.server.orders.Orders;
import dev.latchkey.server.outbox.Outbox;
import dev.latchkey.server.values.Email;
import dev.latchkey.server.values.Lang;
import dev.latchkey.server.web.Refusal;
import jakarta.inject.Singleton;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Mails a license's code to its owner, at staff's request. */
@Singleton
final class LicenseMail {
  private final Licenses licenses;
  private final LicenseLetters letters;
  private final Deliveries deliveries;
  private final PlanCorrections plans;
  private final Orders orders;
  private final Outbox outbox;

  LicenseMail(
      Licenses licenses,
      LicenseLetters letters,
      Deliveries deliveries,
      PlanCorrections plans,
      Orders orders,
      Outbox outbox) {
    this.plans = plans;
    this.orders = orders;
    this.licenses = licenses;
    this.letters = letters;
    this.deliveries = deliveries;
    this.outbox = outbox;
  }

  /**
   * A license with an order is mailed in the order's language, and {@code lang} is for the others.
   */
  void send(LicenseId id, @Nullable Email corrected, Lang lang) {
    License license = licenses.get(id);
    if (license.standing().state() == Standing.State.REVOKED) {
      throw Refusal.invalid("revoked");
    }
    OrderNo order = license.purchase().orderNo();
    if (order != null
        && (license.purchase().subscribed() == null
            || tryMovePlan(id, orders.get(order), corrected))) {
      deliveries.resend(order, corrected);
      return;
    }
    if (corrected != null) {
      licenses.changeOwner(id, corrected);
      outbox.withdrawUnlessTo(id.value(), corrected);
    }
    outbox.enqueue(
        "resend-" + UUID.randomUUID(),
        id.value(),
        requireNonNullElse(corrected, license.owner()),
        letters.purchase(license, order == null ? lang : orders.get(order).lang()));
  }

  /** A subscription outlives its first order, which matters only to correct the address. */
  private boolean tryMovePlan(LicenseId id, Order first, @Nullable Email corrected) {
    return corrected != null
        && first.refundedAt() == null
        && plans.tryFollowLicense(id, first, corrected);
  }
}
