package dev.latchkey.server.goods.subscriptions;

import dev.latchkey.server.goods.licenses.issuing.PlanLicenseService;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.subscriptions.model.Subscription;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.renewals.OrderSeriesService;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import jakarta.inject.Singleton;
import java.time.Clock;

/**
 * Looks after a code that was shown to whoever first typed its address. That is nearly always the
 * address's owner, but nothing has proved it.
 */
@Singleton
final class ExposedCodeService {
  private final PlanLicenseService licenses;
  private final OrderAssignmentService assignments;
  private final OrderRepository orders;
  private final OrderSeriesService series;
  private final SubscriptionMail mail;
  private final Clock clock;

  ExposedCodeService(
      PlanLicenseService licenses,
      OrderAssignmentService assignments,
      OrderRepository orders,
      OrderSeriesService series,
      SubscriptionMail mail,
      Clock clock) {
    this.licenses = licenses;
    this.assignments = assignments;
    this.orders = orders;
    this.series = series;
    this.mail = mail;
    this.clock = clock;
  }

  /** Whether this order's buyer may be another person than the one who was shown the code. */
  boolean concerns(EnrolmentService.Enrolled enrolled) {
    OrderNo first = enrolled.subscription().founding().order();
    return !enrolled.beganIt()
        && isExposed(enrolled.subscription(), enrolled.license())
        && series.of(enrolled.order()).stream().noneMatch(own -> own.no().equals(first));
  }

  /**
   * Warns the owner when the buyer who was shown the code has their money back, and the code lives
   * on.
   */
  void afterRefund(Order order, Subscription subscription) {
    License license = licenses.get(subscription.license());
    if (EnrolmentService.isVoid(order)
        && order.no().equals(subscription.founding().order())
        && isExposed(subscription, license)
        && subscription.timeline().end().isAfter(clock.instant())
        && series.of(order).stream()
            .noneMatch(own -> subscription.timeline().hasUnused(own.no(), clock.instant()))) {
      mail.firstBuyerRefunded(subscription, license);
    }
  }

  /** Once for each subscription. */
  void replace(Subscription subscription) {
    if (licenses.get(subscription.license()).standing().replacedAt() == null) {
      licenses.replaceCode(subscription.license(), subscription.lang());
    }
  }

  private boolean isExposed(Subscription subscription, License license) {
    return !license.isRevoked()
        && license.standing().replacedAt() == null
        && assignments.of(orders.get(subscription.founding().order())).newAddress();
  }
}
