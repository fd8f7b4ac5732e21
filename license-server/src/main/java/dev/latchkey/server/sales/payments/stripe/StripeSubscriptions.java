package dev.latchkey.server.sales.payments.stripe;

import static dev.latchkey.server.sales.payments.stripe.StripeApi.identified;

import com.stripe.exception.InvalidRequestException;
import com.stripe.exception.StripeException;
import com.stripe.model.Subscription;
import com.stripe.param.SubscriptionCancelParams;
import com.stripe.param.SubscriptionUpdateParams;
import com.stripe.param.common.EmptyParam;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.RenewalStatus;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;

/** Reads and changes whether Stripe will charge again. */
final class StripeSubscriptions {
  private final StripeApi api;
  private final Clock clock;

  StripeSubscriptions(StripeApi api, Clock clock) {
    this.api = api;
    this.clock = clock;
  }

  /** How it stands now, so that the order of events does not matter. */
  GatewayEvent report(String id) throws StripeException {
    Instant asOf = clock.instant();
    Subscription subscription = read(id);
    return StripePayments.referenceIn(subscription.getMetadata())
        .flatMap(ours -> statusOf(subscription))
        .<GatewayEvent>map(status -> new GatewayEvent.RenewalChanged(id, status, asOf, null))
        .orElse(new GatewayEvent.Irrelevant(id));
  }

  boolean setRenewing(String id, boolean on) throws StripeException {
    Subscription now;
    try {
      now = update(id, SubscriptionUpdateParams.builder().setCancelAtPeriodEnd(!on));
      if (on && now.getCancelAt() != null) {
        // Stripe's own pages may cancel by setting a date instead.
        now = update(id, SubscriptionUpdateParams.builder().setCancelAt(EmptyParam.EMPTY));
      }
    } catch (InvalidRequestException refused) {
      now = read(id);
    }
    return on != (isOver(now) || stopsAtPeriodEnd(now));
  }

  boolean end(String id) throws StripeException {
    try {
      return isOver(
          api.v1()
              .subscriptions()
              .cancel(id, SubscriptionCancelParams.builder().build(), api.options()));
    } catch (InvalidRequestException refused) {
      return isOver(read(id));
    }
  }

  /** Empty when its first payment never came. */
  static Optional<RenewalStatus> statusOf(Subscription subscription) {
    return switch (subscription.getStatus()) {
      case "active", "trialing" ->
          Optional.of(stopsAtPeriodEnd(subscription) ? RenewalStatus.CANCELLED : RenewalStatus.ON);
      // Paying the open invoice still revives any of these.
      case "past_due", "unpaid", "paused" ->
          Optional.of(
              stopsAtPeriodEnd(subscription) ? RenewalStatus.CANCELLED : RenewalStatus.FAILING);
      case "canceled" -> Optional.of(RenewalStatus.ENDED);
      default -> Optional.empty();
    };
  }

  private static boolean isOver(Subscription subscription) {
    return subscription.getStatus().equals("canceled")
        || subscription.getStatus().equals("incomplete_expired");
  }

  private static boolean stopsAtPeriodEnd(Subscription subscription) {
    Long date = subscription.getCancelAt();
    return subscription.getCancelAtPeriodEnd()
        || (date != null
            && subscription.getItems().getData().stream()
                .allMatch(item -> date <= item.getCurrentPeriodEnd()));
  }

  private Subscription read(String id) throws StripeException {
    return identified(api.v1().subscriptions().retrieve(id, api.options()));
  }

  private Subscription update(String id, SubscriptionUpdateParams.Builder change)
      throws StripeException {
    return api.v1().subscriptions().update(id, change.build(), api.options());
  }
}
