package dev.latchkey.server.goods.subscriptions;

import dev.latchkey.server.goods.licenses.issuing.PlanLicenseService;
import dev.latchkey.server.goods.subscriptions.model.PlanPurchase;
import dev.latchkey.server.goods.subscriptions.model.Subscription;
import dev.latchkey.server.goods.subscriptions.model.SubscriptionId;
import dev.latchkey.server.goods.subscriptions.model.SubscriptionSchedule;
import dev.latchkey.server.goods.subscriptions.model.Timeline;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.orders.renewals.AgreementService;
import dev.latchkey.server.sales.orders.renewals.AgreementState;
import dev.latchkey.server.sales.payments.RenewalStatus;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;

/** An account's subscriptions, for routes and pages. */
@Singleton
public final class SubscriptionService {
  private final SubscriptionRepository subscriptions;
  private final SubscriptionSynchronizer synchronizer;
  private final PlanLicenseService licenses;
  private final PlanFormatter words;
  private final ScheduleLoader schedules;
  private final AgreementService agreements;
  private final Vendor vendor;
  private final Clock clock;

  SubscriptionService(
      SubscriptionRepository subscriptions,
      SubscriptionSynchronizer synchronizer,
      PlanLicenseService licenses,
      PlanFormatter words,
      ScheduleLoader schedules,
      AgreementService agreements,
      Vendor vendor,
      Clock clock) {
    this.subscriptions = subscriptions;
    this.synchronizer = synchronizer;
    this.licenses = licenses;
    this.words = words;
    this.schedules = schedules;
    this.agreements = agreements;
    this.vendor = vendor;
    this.clock = clock;
  }

  /** Ended ones too. The one that runs longest comes first. */
  public List<SubscriptionView> of(Account account, Texts texts) {
    return subscriptions.of(account).stream().map(each -> view(each, texts)).toList();
  }

  /** Stops reminders and charges. What is paid for runs to its end, with no grace period. */
  public SubscriptionView cancel(Account account, SubscriptionId id, Texts texts) {
    return view(setCancelled(account, id, true), texts);
  }

  /** Undoes a cancellation. */
  public SubscriptionView resume(Account account, SubscriptionId id, Texts texts) {
    return view(setCancelled(account, id, false), texts);
  }

  private Subscription setCancelled(Account account, SubscriptionId id, boolean cancelled) {
    Subscription read =
        subscriptions.of(account).stream()
            .filter(each -> each.id().equals(id))
            .findFirst()
            .orElseThrow(SubscriptionRepository::unknown);
    SubscriptionSchedule schedule = scheduleOf(read);
    AgreementState agreement = schedule.agreement();
    if (agreement != null) {
      if (agreement.status() != RenewalStatus.ENDED
          && (cancelled || stateOf(schedule) != SubscriptionSchedule.State.ENDED)) {
        // Even if we think it is so already: an earlier request may have timed out, and worked.
        agreements.setRenewing(agreement.agreement(), !cancelled);
      } else if (!cancelled) {
        throw Refusal.invalid("agreement_ended");
      }
      return synchronizer.review(id);
    }
    subscriptions.change(
        id,
        stored -> {
          if (stored.cancelled() == cancelled) {
            return stored;
          }
          if (stateOf(scheduleOf(stored)) == SubscriptionSchedule.State.ENDED) {
            throw Refusal.invalid("subscription_ended");
          }
          return stored.withCancelled(cancelled);
        });
    return synchronizer.follow(id);
  }

  private SubscriptionSchedule scheduleOf(Subscription stored) {
    return schedules.of(stored.at(clock.instant()));
  }

  private SubscriptionSchedule.State stateOf(SubscriptionSchedule schedule) {
    return licenses.isRevoked(schedule.subscription().license())
        ? SubscriptionSchedule.State.ENDED
        : schedule.stateAt(clock.instant());
  }

  private SubscriptionView view(Subscription stored, Texts texts) {
    SubscriptionSchedule schedule = scheduleOf(stored);
    Timeline timeline = schedule.subscription().timeline();
    PlanPurchase current = timeline.current().runsOn();
    SubscriptionSchedule.State state = stateOf(schedule);
    List<SubscriptionView.PlanDates> plans =
        timeline.spans().stream()
            .map(
                span ->
                    new SubscriptionView.PlanDates(
                        span.plan().id().value(),
                        texts.of(span.plan().name()),
                        vendor.dayOf(span.start()),
                        vendor.dayOf(span.end())))
            .toList();
    return new SubscriptionView(
        stored.id().value(),
        stored.founding().app().value(),
        current.product().id().value(),
        texts.of(current.product().name()),
        current.plan().tier(),
        EnumNames.name(state),
        texts.of("subscription.state", EnumNames.name(state)),
        schedule.through(),
        state == SubscriptionSchedule.State.GRACE ? schedule.graceThrough() : null,
        plans.stream()
            .skip(1)
            .findFirst()
            .map(next -> new SubscriptionView.NextPlan(next.productId(), next.plan(), next.from()))
            .orElse(null),
        plans,
        stored.license().value(),
        words.allowances(current.plan(), texts),
        state != SubscriptionSchedule.State.ENDED && schedule.renewsItself(),
        state != SubscriptionSchedule.State.ENDED && schedule.isFailing());
  }
}
