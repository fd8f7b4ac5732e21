package dev.latchkey.server.services.webhooks;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.platform.work.Worker;
import dev.latchkey.server.platform.work.WorkerRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.bson.BsonDocument;
import org.bson.BsonDocumentWrapper;
import org.bson.Document;
import org.bson.codecs.configuration.CodecRegistry;
import org.bson.codecs.pojo.annotations.BsonId;
import org.bson.conversions.Bson;

/**
 * For a change that leaves no to-do mark of its own: its events go into its document in the same
 * update, and a worker moves them to the queue. Such a document must never be replaced whole.
 */
@Singleton
public final class EventOutbox {
  private static final int BATCH = 100;
  private static final String MARK = "unsentMark";
  private static final String OPEN = "OPEN";
  private static final String MESSAGES = "unsent";
  private static final String STAMP = "unsentStamp";

  private final WebhookPublisher webhooks;
  private final Worker worker;
  private final List<MongoCollection<Load>> carriers = new CopyOnWriteArrayList<>();

  /** What a document carries. The stamp changes whenever more is added. */
  public record Load(@BsonId String id, List<WebhookMessage> unsent, String unsentStamp) {}

  EventOutbox(WebhookPublisher webhooks, WorkerRegistry workers) {
    this.webhooks = webhooks;
    this.worker = workers.create("events", 1);
  }

  void start(@Observes StartupEvent event) {
    worker.start(this::unloadSome);
  }

  /** Call it as the server starts, so that what a crash left behind is found. */
  public void lookIn(MongoCollection<?> collection) {
    collection.createIndex(Indexes.ascending(MARK), new IndexOptions().sparse(true));
    carriers.add(collection.withDocumentClass(Load.class));
  }

  /** The update, with those of the events that an endpoint wants. */
  public Bson along(Bson update, Supplier<List<Event>> events) {
    List<WebhookMessage> messages = webhooks.inUse() ? webhooks.wanted(events.get()) : List.of();
    return messages.isEmpty()
        ? update
        : Updates.combine(
            update,
            Updates.pushEach(MESSAGES, messages),
            Updates.set(MARK, OPEN),
            Updates.set(STAMP, UUID.randomUUID().toString()));
  }

  /** A document that is about to be inserted, with its event if an endpoint wants it. */
  public <T> BsonDocument carrying(MongoCollection<T> collection, T document, Event event) {
    CodecRegistry codecs = collection.getCodecRegistry();
    BsonDocument fields = BsonDocumentWrapper.asBsonDocument(document, codecs);
    List<WebhookMessage> messages = webhooks.wanted(List.of(event));
    if (!messages.isEmpty()) {
      Document load =
          new Document(MESSAGES, messages)
              .append(MARK, OPEN)
              .append(STAMP, UUID.randomUUID().toString());
      fields.putAll(load.toBsonDocument(BsonDocument.class, codecs));
    }
    return fields;
  }

  private boolean unloadSome() {
    boolean more = false;
    if (webhooks.inUse()) {
      for (MongoCollection<Load> carrier : carriers) {
        more |= unload(carrier) == BATCH;
      }
    }
    return more;
  }

  private int unload(MongoCollection<Load> carrier) {
    List<Load> loads = carrier.find(Filters.eq(MARK, OPEN)).limit(BATCH).into(new ArrayList<>());
    webhooks.enqueue(loads.stream().flatMap(load -> load.unsent().stream()).toList());
    for (Load load : loads) {
      carrier.updateOne(
          Filters.and(Filters.eq("_id", load.id()), Filters.eq(STAMP, load.unsentStamp())),
          Updates.combine(Updates.unset(MESSAGES), Updates.unset(MARK), Updates.unset(STAMP)));
    }
    return loads.size();
  }
}
