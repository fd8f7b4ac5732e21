package dev.latchkey.server.goods.subscriptions;

import dev.latchkey.server.goods.licenses.issuing.PlanAddressCorrector;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.subscriptions.EnrolmentService.Enrolled;
import dev.latchkey.server.goods.subscriptions.SubscriptionTransferService.Recipient;
import dev.latchkey.server.goods.subscriptions.model.OrderAssignment;
import dev.latchkey.server.goods.subscriptions.model.Subscription;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.renewals.OrderSeriesService;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Optional;

/**
 * Decides what follows when staff correct the address of a plan's order. The mistyped address may
 * be another customer's, whose time and code must stay theirs. So one of three things happens:
 *
 * <ul>
 *   <li>The order named an account. The time is in the right place, and only the mail moves.
 *   <li>The subscription is this buyer's alone. All of it goes to the corrected address.
 *   <li>Otherwise, just this buyer's orders move to the corrected address's subscription.
 * </ul>
 */
@Singleton
final class AddressCorrectionService implements PlanAddressCorrector {
  private final EnrolmentService enrolment;
  private final OrderSeriesService series;
  private final OrderAssignmentService assignments;
  private final SubscriptionTransferService transfers;
  private final ExposedCodeService exposedCodes;
  private final Clock clock;

  AddressCorrectionService(
      EnrolmentService enrolment,
      OrderSeriesService series,
      OrderAssignmentService assignments,
      SubscriptionTransferService transfers,
      ExposedCodeService exposedCodes,
      Clock clock) {
    this.enrolment = enrolment;
    this.series = series;
    this.assignments = assignments;
    this.transfers = transfers;
    this.exposedCodes = exposedCodes;
    this.clock = clock;
  }

  boolean followOrder(Order order, Email corrected) {
    Enrolled enrolled = enrolment.enrol(order);
    boolean moved = false;
    if (assignments.beneficiaryOf(order, enrolled.license().id()) == null) {
      moved = moveTime(order, corrected);
    } else if (enrolled.beganIt() || enrolled.license().owner().equals(order.email())) {
      moved = !enrolled.license().owner().equals(corrected);
      transfers.readdress(enrolled.subscription(), corrected);
    }
    series.readdressOthers(order, corrected);
    return moved;
  }

  @Override
  public boolean tryFollowLicense(LicenseId license, Order first, Email corrected) {
    Enrolled enrolled = enrolment.enrol(first);
    Subscription subscription = enrolled.subscription();
    if (!enrolled.beganIt() || !subscription.license().equals(license)) {
      return false;
    }
    // With no other order's time in it, correcting the first order does the same.
    if (assignments.beneficiaryOf(first, license) == null
        && hasOthersTime(subscription, series.of(first))) {
      transfers.transfer(subscription, transfers.recipient(corrected));
    }
    return true;
  }

  private boolean moveTime(Order order, Email corrected) {
    List<Order> own = series.of(order);
    List<Order> paid = own.stream().filter(each -> !EnrolmentService.isVoid(each)).toList();
    // The oldest moves last, so that a repeat after a crash finds what is left to do.
    Order oldest = paid.isEmpty() ? order : paid.get(paid.size() - 1);
    Enrolled enrolled = enrolment.enrol(oldest);
    Subscription from = enrolled.subscription();
    Recipient to = transfers.recipient(corrected);

    Optional<OrderAssignment> founder = founderAmong(own, from);
    boolean shared = hasOthersTime(from, own);
    boolean held = transfers.holds(to, from);
    if (held || (founder.isPresent() && !shared && !wasMeantAsRenewal(from, to, order))) {
      transfers.transfer(from, to);
      return !held || !enrolled.license().owner().equals(corrected);
    }
    if (shared && founder.filter(OrderAssignment::newAddress).isPresent()) {
      // This buyer was shown the code, which now stays with somebody else.
      exposedCodes.replace(from);
    }
    boolean unused =
        paid.stream().anyMatch(each -> from.timeline().hasUnused(each.no(), clock.instant()));
    if (unused) {
      // Spent charges too: one that stayed would have the old subscription end their agreement.
      paid.forEach(each -> moveOrder(each, from, to));
    }
    return unused;
  }

  private void moveOrder(Order order, Subscription from, Recipient to) {
    OrderAssignment assignment = assignments.of(order);
    if (assignment.subscription().equals(from.id())) {
      assignments.move(assignment, to.account(), order.product().app());
    }
    enrolment.enrol(order);
  }

  /** The one of these orders that began the subscription, if any did. */
  private Optional<OrderAssignment> founderAmong(List<Order> orders, Subscription subscription) {
    return orders.stream()
        .map(assignments::of)
        .filter(assignment -> assignment.key().equals(subscription.founding().key()))
        .findFirst();
  }

  /** A lone order, whose corrected address has a subscription already, should extend that one. */
  private boolean wasMeantAsRenewal(Subscription from, Recipient to, Order order) {
    return from.applied().size() == 1
        && assignments.renewable(to.account(), order.product().app()).isPresent();
  }

  private static boolean hasOthersTime(Subscription subscription, List<Order> own) {
    return subscription.timeline().stretches().stream()
        .map(segment -> segment.paidBy().order())
        .anyMatch(payer -> own.stream().noneMatch(order -> order.no().equals(payer)));
  }
}
