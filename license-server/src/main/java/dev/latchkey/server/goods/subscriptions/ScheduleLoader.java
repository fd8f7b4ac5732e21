package dev.latchkey.server.goods.subscriptions;

import dev.latchkey.server.goods.subscriptions.model.Mandate;
import dev.latchkey.server.goods.subscriptions.model.Subscription;
import dev.latchkey.server.goods.subscriptions.model.SubscriptionSchedule;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.orders.renewals.AgreementService;
import dev.latchkey.server.sales.orders.renewals.AgreementState;
import jakarta.inject.Singleton;
import java.time.Clock;

/** Joins a subscription with what its gateways say of its agreements. */
@Singleton
final class ScheduleLoader {
  private final AgreementService agreements;
  private final Vendor vendor;
  private final Clock clock;

  ScheduleLoader(AgreementService agreements, Vendor vendor, Clock clock) {
    this.agreements = agreements;
    this.vendor = vendor;
    this.clock = clock;
  }

  /** The newest agreement that is not being ended decides how it renews. */
  SubscriptionSchedule of(Subscription subscription) {
    AgreementState deciding = null;
    for (Mandate mandate : subscription.allMandates()) {
      AgreementState state = agreements.get(mandate.agreement());
      if (state.endingSince() == null && (!mandate.dropped() || stillCharges(mandate))) {
        deciding = state;
      }
    }
    return new SubscriptionSchedule(subscription, vendor.zone(), deciding);
  }

  /** The App Store's agreement goes on until the buyer ends it, whatever we have dropped. */
  boolean stillCharges(Mandate mandate) {
    return clock.instant().isBefore(mandate.paidUntil())
        && agreements.get(mandate.agreement()).charges();
  }
}
