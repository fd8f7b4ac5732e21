package dev.latchkey.server.goods.subscriptions;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.goods.subscriptions.model.Subscription;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Plan;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.delivery.Fulfilment;
import dev.latchkey.server.sales.orders.delivery.Grant;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.Buyer;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderDetails;
import dev.latchkey.server.sales.orders.model.PurchaseRequest;
import dev.latchkey.server.services.mail.MailContent;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Sells plans, and decides who may see a subscription's code. */
@Singleton
final class PlanFulfilment implements Fulfilment {
  private static final int MAX_YEARS_AHEAD = 3;

  private final EnrolmentService enrolment;
  private final AddressCorrectionService corrections;
  private final OrderAssignmentService assignments;
  private final ScheduleLoader schedules;
  private final SubscriptionMail mail;
  private final LicenseRepository licenses;
  private final AccountRepository accounts;
  private final Vendor vendor;
  private final Clock clock;
  private final SubscriptionEvents events;
  private final ExposedCodeService exposedCodes;
  private final PlanPreviewService previews;

  PlanFulfilment(
      EnrolmentService enrolment,
      AddressCorrectionService corrections,
      OrderAssignmentService assignments,
      ScheduleLoader schedules,
      SubscriptionMail mail,
      LicenseRepository licenses,
      AccountRepository accounts,
      Vendor vendor,
      Clock clock,
      SubscriptionEvents events,
      ExposedCodeService exposedCodes,
      PlanPreviewService previews) {
    this.enrolment = enrolment;
    this.corrections = corrections;
    this.assignments = assignments;
    this.schedules = schedules;
    this.mail = mail;
    this.licenses = licenses;
    this.accounts = accounts;
    this.vendor = vendor;
    this.clock = clock;
    this.events = events;
    this.exposedCodes = exposedCodes;
    this.previews = previews;
  }

  @Override
  public Goods.Kind kind() {
    return Goods.Kind.PLAN;
  }

  @Override
  public List<String> preview(
      Product product, OrderDetails details, @Nullable Buyer buyer, Texts texts) {
    return previews.of(product, buyer == null ? null : buyer.beneficiary(), texts);
  }

  @Override
  public void check(Product product, PurchaseRequest purchase) {
    Beneficiary named = purchase.beneficiary();
    if (named != null && !named.proven() && named.seatOn() == null) {
      throw Refusal.because(ErrorCode.UNAUTHORIZED, "subscription.sign_in");
    }
    Instant limit = clock.instant().atZone(vendor.zone()).plusYears(MAX_YEARS_AHEAD).toInstant();
    Optional<Account> account =
        named == null
            ? accounts.find(Handle.of(purchase.email()))
            : Optional.of(accounts.get(named.account()));
    if (account
        .flatMap(found -> assignments.renewable(found, product.app()))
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
    EnrolmentService.Enrolled enrolled = enrolment.enrol(order);
    if (order.work() == Order.Work.DELIVER) {
      events.paid(enrolled);
    }
    return buyerMaySee(enrolled)
        ? new Grant(licenses.codeOf(enrolled.license()), false)
        : new Grant(null, order.email().takesMail() && mailboxMaySee(enrolled));
  }

  @Override
  public MailContent mailFor(Order order) {
    EnrolmentService.Enrolled enrolled = enrolment.enrol(order);
    boolean withCode = buyerMaySee(enrolled) || mailboxMaySee(enrolled);
    return mail.receipt(
        order,
        schedules.of(enrolled.subscription()),
        enrolled.license(),
        withCode ? licenses.codeOf(enrolled.license()) : null,
        mailboxMaySee(enrolled) && exposedCodes.concerns(enrolled));
  }

  @Override
  public boolean followEmail(Order order, Email corrected) {
    return corrections.followOrder(order, corrected);
  }

  @Override
  public void takeBack(Order order) {
    exposedCodes.afterRefund(order, enrolment.takeBack(order));
  }

  @Override
  public void followAgreement(Order order) {
    enrolment.followAgreement(order);
  }

  @Override
  public boolean isLive(Order order) {
    return enrolment.enrol(order).license().standing().state() != LicenseStanding.State.REVOKED;
  }

  /** Anyone can pay under any address, so a payment shows no code that is somebody else's. */
  private boolean buyerMaySee(EnrolmentService.Enrolled enrolled) {
    Beneficiary named = assignments.beneficiaryOf(enrolled.order(), enrolled.license().id());
    boolean entitled;
    if (named == null) {
      entitled = enrolled.beganIt() && enrolled.assignment().newAddress();
    } else if (named.proven()) {
      entitled = accounts.get(named.account()).id().equals(holderOf(enrolled).id());
    } else {
      entitled = enrolled.license().id().value().equals(named.seatOn());
    }
    return entitled && enrolled.license().standing().replacedAt() == null;
  }

  /**
   * A new code is for the license's address alone, since anyone else may be who leaked the old one.
   */
  private boolean mailboxMaySee(EnrolmentService.Enrolled enrolled) {
    Email address = enrolled.order().email();
    return enrolled.license().owner().equals(address)
        || (enrolled.license().standing().replacedAt() == null
            && holderOf(enrolled).handle().equals(Handle.of(address)));
  }

  private Account holderOf(EnrolmentService.Enrolled enrolled) {
    return accounts.get(enrolled.subscription().account());
  }
}
