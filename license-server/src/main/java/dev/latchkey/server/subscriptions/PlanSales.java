package dev.latchkey.server.subscriptions;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.accounts.Account;
import dev.latchkey.server.accounts.Accounts;
import dev.latchkey.server.accounts.Handle;
import dev.latchkey.server.catalog.Goods;
import dev.latchkey.server.catalog.Plan;
import dev.latchkey.server.catalog.Product;
import dev.latchkey.server.licenses.Licenses;
import dev.latchkey.server.licenses.Standing;
import dev.latchkey.server.orders.Beneficiary;
import dev.latchkey.server.orders.Fulfilment;
import dev.latchkey.server.orders.Grant;
import dev.latchkey.server.orders.Order;
import dev.latchkey.server.orders.Purchase;
import dev.latchkey.server.outbox.Letter;
import dev.latchkey.server.values.Email;
import dev.latchkey.server.web.Refusal;
import dev.latchkey.server.web.Vendor;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;

/** Sells plans, and decides who may see a subscription's code. */
@Singleton
final class PlanSales implements Fulfilment {
  private static final int MAX_YEARS_AHEAD = 3;

  private final Enrolment enrolment;
  private final Corrections corrections;
  private final Placements placements;
  private final Schedules schedules;
  private final SubscriptionMail mail;
  private final Licenses licenses;
  private final Accounts accounts;
  private final Vendor vendor;
  private final Clock clock;
  private final SubscriptionEvents events;

  PlanSales(
      Enrolment enrolment,
      Corrections corrections,
      Placements placements,
      Schedules schedules,
      SubscriptionMail mail,
      Licenses licenses,
      Accounts accounts,
      Vendor vendor,
      Clock clock,
      SubscriptionEvents events) {
    this.enrolment = enrolment;
    this.corrections = corrections;
    this.placements = placements;
    this.schedules = schedules;
    this.mail = mail;
    this.licenses = licenses;
    this.accounts = accounts;
    this.vendor = vendor;
    this.clock = clock;
    this.events = events;
  }

  @Override
  public boolean handles(Goods goods) {
    return goods instanceof Plan;
  }

  @Override
  public void check(Product product, Purchase purchase) {
    Beneficiary named = purchase.beneficiary();
    if (named != null && !named.proven()) {
      throw Refusal.because(ErrorCode.UNAUTHORIZED, "subscription.sign_in");
    }
    Instant limit = clock.instant().atZone(vendor.zone()).plusYears(MAX_YEARS_AHEAD).toInstant();
    Optional<Account> account =
        named == null
            ? accounts.find(Handle.of(purchase.email()))
            : Optional.of(accounts.get(named.account()));
    if (account
        .flatMap(found -> placements.renewable(found, product.app()))
        .map(Subscription::timeline)
        .filter(
            timeline ->
                timeline.end().isAfter(limit) && !timeline.isUpgrade((Plan) product.goods()))
        .isPresent()) {
      throw Refusal.invalid("prepaid", MAX_YEARS_AHEAD);
    }
  }

  @Override
  public Grant grant(Order order) {
    Enrolment.Enrolled enrolled = enrolment.enrol(order);
    if (order.work() == Order.Work.DELIVER) {
      events.paid(enrolled);
    }
    return buyerMaySee(enrolled)
        ? new Grant(licenses.codeOf(enrolled.license()), false)
        : new Grant(null, order.email().takesMail() && mailboxMaySee(enrolled));
  }

  @Override
  public Letter letter(Order order) {
    Enrolment.Enrolled enrolled = enrolment.enrol(order);
    boolean withCode = buyerMaySee(enrolled) || mailboxMaySee(enrolled);
    return mail.receipt(
        order,
        schedules.of(enrolled.subscription()),
        withCode ? licenses.codeOf(enrolled.license()) : null);
  }

  @Override
  public void followEmail(Order order, Email corrected) {
    corrections.followOrder(order, corrected);
  }

  @Override
  public void takeBack(Order order) {
    enrolment.takeBack(order);
  }

  @Override
  public void followAgreement(Order order) {
    enrolment.followAgreement(order);
  }

  @Override
  public boolean isLive(Order order) {
    return enrolment.enrol(order).license().standing().state() != Standing.State.REVOKED;
  }

  /** Anyone can pay under any address, and the code reaches that address's account. */
  private boolean buyerMaySee(Enrolment.Enrolled enrolled) {
    Beneficiary named = enrolled.order().beneficiary();
    boolean entitled =
        named == null
            ? enrolled.beganIt() && enrolled.placement().newAddress()
            : named.proven() && accounts.get(named.account()).id().equals(holderOf(enrolled).id());
    return entitled && enrolled.license().standing().replacedAt() == null;
  }

  private boolean mailboxMaySee(Enrolment.Enrolled enrolled) {
    Email address = enrolled.order().email();
    return enrolled.license().owner().equals(address)
        || holderOf(enrolled).handle().equals(Handle.of(address));
  }

  private Account holderOf(Enrolment.Enrolled enrolled) {
    return accounts.get(enrolled.subscription().account());
  }
}
