package dev.latchkey.server.goods.subscriptions;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A subscription, for the API and for pages.
 *
 * @param id its id
 * @param app what it is for
 * @param productId the plan that applies now, or applied last
 * @param plan that plan's name
 * @param tier that plan's tier
 * @param state active, cancelled (it runs to its end), grace or ended
 * @param stateText the same in words
 * @param through the last day that is paid for, queued periods included
 * @param graceThrough set during the grace period
 * @param next set when another plan is queued
 * @param plans the plan that applies and then each queued one, with its own dates
 * @param licenseId its license
 * @param allowances the plan's credits, in words
 * @param renewsItself a gateway will charge for the next period
 * @param renewalFailing its last try at that has failed
 */
public record SubscriptionView(
    String id,
    String app,
    String productId,
    String plan,
    int tier,
    String state,
    String stateText,
    LocalDate through,
    @Nullable LocalDate graceThrough,
    @Nullable NextPlan next,
    List<PlanDates> plans,
    String licenseId,
    List<String> allowances,
    boolean renewsItself,
    boolean renewalFailing) {
  /** A queued plan, and the day on which it takes over. */
  public record NextPlan(String productId, String plan, LocalDate from) {}

  /** A plan's first and last day. One plan gives way to the next in the course of a day. */
  public record PlanDates(String productId, String plan, LocalDate from, LocalDate through) {}
}
