package dev.latchkey.server.goods.subscriptions.model;

import java.time.Instant;

/**
 * The allowances of an order whose period has begun.
 *
 * @param bought the order
 * @param until when they lapse
 * @param given whether they are known to be in the wallet
 */
public record AllowancePeriod(PlanPurchase bought, Instant until, boolean given) {
  AllowancePeriod following(Timeline timeline, Instant now) {
    return new AllowancePeriod(
        bought,
        timeline.endOfPlan(bought.order()).orElse(until.isBefore(now) ? until : now),
        given);
  }
}
