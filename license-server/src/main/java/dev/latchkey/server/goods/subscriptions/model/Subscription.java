package dev.latchkey.server.goods.subscriptions.model;

import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.orders.model.AgreementRef;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * One account's subscription to one app.
 *
 * @param id its id
 * @param version counts changes; a write is conditional on it
 * @param account whose it is
 * @param founding how it began
 * @param applied the key of every order that was ever added, so that none is added twice
 * @param timeline the time that is paid for
 * @param allotments the allowances that are running, or ended lately
 * @param cancelled no reminders, and no grace period
 * @param lang the language of its latest order
 * @param work set with every change, until the license, the wallets and the mail have followed
 * @param dueAt when time alone next changes something
 * @param mandates the agreements that have paid into it, oldest first
 */
public record Subscription(
    @BsonId SubscriptionId id,
    long version,
    AccountId account,
    Founding founding,
    List<String> applied,
    Timeline timeline,
    List<AllowancePeriod> allotments,
    boolean cancelled,
    Lang lang,
    @Nullable Work work,
    @Nullable Instant dueAt,
    @Nullable List<Mandate> mandates) {
  /** So that a slow server, which gives an allowance just as it is refunded, still ends it. */
  private static final Duration ENDED_ALLOTMENTS_KEPT = Duration.ofDays(1);

  /** The to-do mark. */
  public enum Work {
    FOLLOW
  }

  /** The first order, and the license and mailbox that it chose. */
  public record Founding(OrderNo order, String key, AppId app, LicenseId license, Email mailbox) {}

  public static Subscription begin(
      SubscriptionId id,
      AccountId account,
      Email mailbox,
      PlanPurchase first,
      Lang lang,
      ZonedDateTime now) {
    Founding founding =
        new Founding(
            first.order(),
            first.key(),
            first.product().app(),
            new LicenseId("L" + first.key()),
            mailbox);
    return new Subscription(
            id,
            0,
            account,
            founding,
            List.of(first.key()),
            Timeline.begin(first, now),
            List.of(),
            false,
            lang,
            Work.FOLLOW,
            null,
            null)
        .at(now.toInstant());
  }

  public LicenseId license() {
    return founding.license();
  }

  public Subscription plus(PlanPurchase bought, Lang newLang, ZonedDateTime now) {
    if (applied.contains(bought.key())) {
      return this;
    }
    return counting(bought, newLang)
        .with(
            timeline.plus(bought, now),
            allMandates().stream().map(old -> old.withDropped(true)).toList(),
            now.toInstant());
  }

  public Subscription counting(PlanPurchase bought, Lang newLang) {
    List<String> keys = Stream.concat(applied.stream(), Stream.of(bought.key())).toList();
    return new Subscription(
        id,
        version,
        account,
        founding,
        keys,
        timeline,
        allotments,
        false,
        newLang,
        work,
        dueAt,
        mandates);
  }

  /** A refund of an agreement's latest period drops the agreement too. */
  public Subscription refunded(OrderNo order, ZonedDateTime now) {
    Instant moment = now.toInstant();
    return with(
        timeline.minus(order, now),
        allMandates().stream()
            .map(each -> each.latest().equals(order) ? each.refundedAt(moment) : each)
            .toList(),
        moment);
  }

  /** Without an order that moves to another subscription, and takes its agreement along. */
  public Subscription minus(OrderNo order, ZonedDateTime now) {
    return with(
        timeline.minus(order, now),
        allMandates().stream().filter(each -> !each.latest().equals(order)).toList(),
        now.toInstant());
  }

  public List<Mandate> allMandates() {
    return mandates == null ? List.of() : mandates;
  }

  public Optional<Mandate> mandate(AgreementRef agreement) {
    return allMandates().stream().filter(each -> each.agreement().equals(agreement)).findFirst();
  }

  /** With what time has done to it, and marked as having work to do. */
  public Subscription at(Instant now) {
    return with(timeline.at(now), allMandates(), now);
  }

  public Subscription withCancelled(boolean value) {
    return new Subscription(
        id,
        version,
        account,
        founding,
        applied,
        timeline,
        allotments,
        value,
        lang,
        Work.FOLLOW,
        dueAt,
        mandates);
  }

  public Subscription ownedBy(AccountId other) {
    return new Subscription(
        id,
        version,
        other,
        founding,
        applied,
        timeline,
        allotments,
        cancelled,
        lang,
        Work.FOLLOW,
        dueAt,
        mandates);
  }

  /** Once everything has followed it. */
  public Subscription followed(Instant now, @Nullable Instant nextDue) {
    List<AllowancePeriod> kept =
        allotments.stream()
            .filter(each -> now.isBefore(each.until().plus(ENDED_ALLOTMENTS_KEPT)))
            .map(each -> new AllowancePeriod(each.bought(), each.until(), true))
            .toList();
    return new Subscription(
        id, version, account, founding, applied, timeline, kept, cancelled, lang, null, nextDue,
        mandates);
  }

  public Subscription nextVersion() {
    return new Subscription(
        id,
        version + 1,
        account,
        founding,
        applied,
        timeline,
        allotments,
        cancelled,
        lang,
        work,
        dueAt,
        mandates);
  }

  Subscription with(Timeline changed, List<Mandate> newMandates, Instant now) {
    List<AllowancePeriod> all = new ArrayList<>(allotments);
    PlanPurchase running = changed.current().runsOn();
    if (now.isBefore(changed.end())
        && all.stream().noneMatch(each -> each.bought().key().equals(running.key()))) {
      all.add(new AllowancePeriod(running, now, false));
    }
    all.replaceAll(each -> each.following(changed, now));
    return new Subscription(
        id,
        version,
        account,
        founding,
        applied,
        changed,
        List.copyOf(all),
        cancelled,
        lang,
        Work.FOLLOW,
        dueAt,
        newMandates.isEmpty() ? null : newMandates);
  }
}
