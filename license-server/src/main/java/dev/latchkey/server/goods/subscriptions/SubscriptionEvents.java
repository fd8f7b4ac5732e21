package dev.latchkey.server.goods.subscriptions;

import static java.util.Objects.requireNonNull;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.goods.subscriptions.model.PublishedState;
import dev.latchkey.server.goods.subscriptions.model.Subscription;
import dev.latchkey.server.goods.subscriptions.model.SubscriptionId;
import dev.latchkey.server.goods.subscriptions.model.SubscriptionSchedule;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.services.webhooks.Event;
import dev.latchkey.server.services.webhooks.EventOutbox;
import dev.latchkey.server.services.webhooks.EventType;
import dev.latchkey.server.services.webhooks.Payload;
import dev.latchkey.server.services.webhooks.WebhookPublisher;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** A subscription's webhooks. Each is safe before the to-do mark of its cause is cleared. */
@Singleton
final class SubscriptionEvents {
  private final MongoCollection<PublishedState> told;
  private final WebhookPublisher webhooks;
  private final EventOutbox eventOutbox;
  private final ScheduleLoader schedules;
  private final Clock clock;

  SubscriptionEvents(
      Database database,
      WebhookPublisher webhooks,
      EventOutbox eventOutbox,
      ScheduleLoader schedules,
      Clock clock) {
    this.told = database.collection("subscription_states", PublishedState.class);
    this.webhooks = webhooks;
    this.eventOutbox = eventOutbox;
    this.schedules = schedules;
    this.clock = clock;
    eventOutbox.lookIn(told);
  }

  void paid(EnrolmentService.Enrolled enrolled) {
    if (webhooks.inUse()) {
      Order order = enrolled.order();
      SubscriptionSchedule schedule = schedules.of(enrolled.subscription());
      webhooks.emit(
          new Event(
              enrolled.beganIt() ? EventType.SUBSCRIPTION_STARTED : EventType.SUBSCRIPTION_RENEWED,
              order.no().value(),
              requireNonNull(order.paidAt()),
              of(schedule, schedule.stateAt(clock.instant()), order.no())));
    }
  }

  /** Tells of the state if it is another than was last told. An older version changes nothing. */
  void follow(SubscriptionSchedule schedule, SubscriptionSchedule.State state, Instant now) {
    SubscriptionId id = schedule.subscription().id();
    long version = schedule.subscription().version();
    while (webhooks.inUse()) {
      PublishedState last =
          Database.insertOrGet(
              told, id, () -> new PublishedState(id, 0, 0, SubscriptionSchedule.State.ACTIVE));
      if (last.version() > version || (last.version() == version && last.state() == state)) {
        return;
      }
      Event change =
          new Event(
              typeOf(state), id.value() + " " + last.writes(), now, of(schedule, state, null));
      Bson save =
          eventOutbox.along(
              Updates.combine(
                  Updates.inc("writes", 1L),
                  Updates.set("version", version),
                  Updates.set("state", state)),
              () -> last.state() == state ? List.of() : List.of(change));
      Bson unchanged = Filters.and(Filters.eq("_id", id), Filters.eq("writes", last.writes()));
      if (told.updateOne(unchanged, save).getMatchedCount() == 1) {
        return;
      }
    }
  }

  private static EventType typeOf(SubscriptionSchedule.State state) {
    return switch (state) {
      case ACTIVE -> EventType.SUBSCRIPTION_RESUMED;
      case CANCELLED -> EventType.SUBSCRIPTION_CANCELLED;
      case GRACE -> EventType.SUBSCRIPTION_OVERDUE;
      case ENDED -> EventType.SUBSCRIPTION_ENDED;
    };
  }

  private static Payload of(
      SubscriptionSchedule schedule, SubscriptionSchedule.State state, @Nullable OrderNo order) {
    Subscription subscription = schedule.subscription();
    return new Payload.OfSubscription(
        subscription.id().value(),
        subscription.account().value(),
        subscription.founding().app().value(),
        subscription.timeline().current().runsOn().product().id().value(),
        subscription.license().value(),
        EnumNames.name(state),
        schedule.through(),
        order == null ? null : order.value());
  }
}
