package dev.latchkey.server.goods.subscriptions;

import static java.util.Objects.requireNonNull;

import dev.latchkey.server.goods.licenses.accounts.LicenseAccountResolver;
import dev.latchkey.server.goods.licenses.accounts.PlanLicenseSignedIn;
import dev.latchkey.server.goods.licenses.issuing.PlanLicenseChanged;
import dev.latchkey.server.goods.licenses.issuing.PlanLicenseService;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.subscriptions.model.Mandate;
import dev.latchkey.server.goods.subscriptions.model.Subscription;
import dev.latchkey.server.goods.subscriptions.model.SubscriptionId;
import dev.latchkey.server.goods.subscriptions.model.SubscriptionSchedule;
import dev.latchkey.server.platform.work.WorkerRegistry;
import dev.latchkey.server.sales.orders.renewals.AgreementService;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jboss.logging.Logger;

/**
 * Makes the license, the wallets and the mail follow a subscription. Every step can be repeated, so
 * any number of servers may be at it.
 */
@Singleton
final class SubscriptionSynchronizer {
  private static final Logger LOG = Logger.getLogger(SubscriptionSynchronizer.class);
  private static final int BATCH = 100;
  private static final Duration SWEEP_GAP = Duration.ofMinutes(1);

  private final SubscriptionRepository subscriptions;
  private final PlanLicenseService licenses;
  private final SubscriptionMail mail;
  private final ScheduleLoader schedules;
  private final AgreementService agreements;
  private final Clock clock;
  private final SubscriptionEvents events;
  private final AllowanceService allowances;
  private final LicenseAccountResolver licenseAccounts;
  private Instant nextSweep = Instant.EPOCH;

  SubscriptionSynchronizer(
      SubscriptionRepository subscriptions,
      PlanLicenseService licenses,
      SubscriptionMail mail,
      ScheduleLoader schedules,
      AgreementService agreements,
      Clock clock,
      SubscriptionEvents events,
      AllowanceService allowances,
      LicenseAccountResolver licenseAccounts) {
    this.subscriptions = subscriptions;
    this.licenses = licenses;
    this.mail = mail;
    this.schedules = schedules;
    this.agreements = agreements;
    this.clock = clock;
    this.events = events;
    this.allowances = allowances;
    this.licenseAccounts = licenseAccounts;
  }

  void start(@Observes StartupEvent event, WorkerRegistry workers) {
    workers.create("subscriptions", 1).start(this::catchUp);
  }

  void licenseChanged(@Observes PlanLicenseChanged event) {
    subscriptions.withLicense(event.license()).ifPresent(found -> review(found.id()));
  }

  void signedIn(@Observes PlanLicenseSignedIn event) {
    subscriptions
        .withLicense(event.license())
        .filter(allowances::hasAnyToPass)
        .ifPresent(found -> review(found.id()));
  }

  /**
   * After a change outside the subscription. Its new version outranks any synchronization under
   * way.
   */
  Subscription review(SubscriptionId id) {
    while (true) {
      if (subscriptions.trySave(subscriptions.get(id).at(clock.instant()))) {
        return follow(id);
      }
    }
  }

  /** Starts over if the subscription changes meanwhile, which also mends what it wrote too late. */
  Subscription follow(SubscriptionId id) {
    while (true) {
      Instant now = clock.instant();
      Subscription subscription =
          subscriptions.change(id, stored -> isDue(stored, now) ? stored.at(now) : stored);
      if (subscription.work() == null) {
        return subscription;
      }
      List<Mandate> unstoppable = endUnwanted(subscription);
      SubscriptionSchedule schedule = schedules.of(subscription);
      License license = licenses.follow(coverOf(schedule));
      boolean live = !license.isRevoked();
      licenseAccounts.connectIfReplaced(license, subscription.account());
      allowances.follow(subscription, live, now);
      if (live) {
        schedule.reminderAt(now).ifPresent(due -> mail.remind(schedule, due, license.owner()));
        if (schedule.isFailing()) {
          mail.renewalFailed(schedule, license.owner());
        }
      }
      unstoppable.forEach(each -> mail.cancelAtAppStore(subscription, each, license.owner()));
      events.follow(schedule, live ? schedule.stateAt(now) : SubscriptionSchedule.State.ENDED, now);
      Subscription done =
          subscription.followed(now, live ? schedule.nextEventAfter(now).orElse(null) : null);
      if (subscriptions.trySave(done)) {
        return done.nextVersion();
      }
    }
  }

  /** Returns those that only the buyer can end, and has not. */
  private List<Mandate> endUnwanted(Subscription subscription) {
    List<Mandate> unstoppable = new ArrayList<>();
    for (Mandate mandate : subscription.allMandates()) {
      boolean unwanted = mandate.dropped() || licenses.isRevoked(subscription.license());
      if (unwanted && !agreements.end(mandate.agreement()) && schedules.stillCharges(mandate)) {
        unstoppable.add(mandate);
      }
    }
    return unstoppable;
  }

  private static boolean isDue(Subscription subscription, Instant now) {
    return subscription.work() != null
        || (subscription.dueAt() != null && !now.isBefore(subscription.dueAt()));
  }

  private static PlanLicenseService.Cover coverOf(SubscriptionSchedule schedule) {
    Subscription subscription = schedule.subscription();
    return new PlanLicenseService.Cover(
        subscription.license(),
        subscription.founding().mailbox(),
        subscription.founding().order(),
        subscription.timeline().current().runsOn().product(),
        schedule.grace(),
        new License.Subscribed(
            subscription.account(), subscription.version(), schedule.licenseThrough()));
  }

  private boolean catchUp() {
    boolean more = followAll(subscriptions.withWork(BATCH)) == BATCH;
    Instant now = clock.instant();
    if (now.isBefore(nextSweep)) {
      return more;
    }
    // Looking a little ahead starts a period on time, with one scan a minute when idle.
    Instant horizon = now.plus(SWEEP_GAP);
    List<Subscription> soon = subscriptions.dueBy(horizon, BATCH);
    List<Subscription> due =
        soon.stream().filter(each -> !now.isBefore(requireNonNull(each.dueAt()))).toList();
    int followed = followAll(due);
    if (followed < BATCH) {
      nextSweep = due.size() < soon.size() ? requireNonNull(soon.get(due.size()).dueAt()) : horizon;
    }
    return more || followed == BATCH;
  }

  /** How many succeeded. One that fails keeps its mark, and holds up no other. */
  private int followAll(List<Subscription> batch) {
    int followed = 0;
    for (Subscription each : batch) {
      try {
        follow(each.id());
        followed++;
      } catch (RuntimeException e) {
        LOG.errorf(e, "Subscription %s could not be brought up to date", each.id().value());
      }
    }
    return followed;
  }
}
