package dev.latchkey.server.orders;

import static dev.latchkey.server.orders.Orders.AFTER;
import static dev.latchkey.server.orders.Orders.adopt;
import static dev.latchkey.server.orders.Orders.is;
import static dev.latchkey.server.orders.Orders.sameAttempts;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.payments.Prompt;
import dev.latchkey.server.payments.Start;
import dev.latchkey.server.store.SharedWrites;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.bson.BsonDocument;
import org.bson.BsonDocumentWrapper;
import org.bson.conversions.Bson;

/** Writes an order's attempts at paying. */
@Singleton
final class OrderAttempts {
  private final MongoCollection<Order> orders;
  private final SharedWrites<Order> writes;

  OrderAttempts(Orders orders) {
    this.orders = orders.collection();
    this.writes = new SharedWrites<>(this.orders);
  }

  /** Empty when the order has been paid, or has had another attempt, since {@code read}. */
  Optional<Order> tryAddAttempt(Order read, Attempt attempt) {
    return Optional.ofNullable(
        orders.findOneAndUpdate(
            Filters.and(sameAttempts(read), Filters.exists("paidAt", false)),
            Updates.combine(
                read.attempts() == null
                    ? Updates.set("attempts", List.of(read.lastAttempt(), attempt))
                    : Updates.push("attempts", attempt),
                adopt(attempt),
                Updates.set("work", Order.Work.CHECK),
                Updates.set("workAt", attempt.startedAt().plus(WorkSchedule.FIRST_GAP))),
            AFTER));
  }

  /** For the last attempt of {@code read}. */
  void saveStart(Order read, Start start) {
    String attempt = "attempts." + (read.allAttempts().size() - 1);
    Bson save =
        start instanceof Start.Started started
            ? Updates.combine(
                Updates.set(attempt + ".prompt", encoded(started.prompt())),
                started.handle() == null
                    ? Updates.unset(attempt + ".handle")
                    : Updates.set(attempt + ".handle", started.handle()))
            : Updates.set(attempt + ".failure", ((Start.Failed) start).cause());
    writes.updateOne(is(read.no()), save);
  }

  void markClosed(Order order, Attempt attempt) {
    orders.updateOne(
        Filters.and(is(order.no()), Filters.eq("attempts.reference", attempt.reference())),
        Updates.set("attempts.$.closed", true));
  }

  /** As its interface: an update would pick the record's own codec, which writes no kind. */
  private BsonDocument encoded(Prompt prompt) {
    return new BsonDocumentWrapper<>(prompt, orders.getCodecRegistry().get(Prompt.class));
  }
}
