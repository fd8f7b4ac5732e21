package dev.latchkey.server.platform.store;

import com.mongodb.ErrorCategory;
import com.mongodb.MongoClientSettings;
import com.mongodb.MongoWriteException;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.platform.store.migrations.Migration;
import dev.latchkey.server.platform.store.migrations.Migrator;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.bson.BsonDocument;
import org.bson.Document;
import org.bson.codecs.configuration.CodecRegistries;
import org.bson.codecs.pojo.annotations.BsonId;
import org.bson.conversions.Bson;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Hands out collections of records, from a database whose format this release understands. */
@Singleton
public final class Database {
  /** The format of a database that is being restored. Every release refuses it as too new. */
  public static final int RESTORING = Integer.MAX_VALUE;

  /** The format that this release writes. */
  public static final int FORMAT = Migration.all().size() + 1;

  /** The system property with which a dry run leaves an older format as it is. */
  public static final String MIGRATE = "latchkey.migrate";

  private final MongoDatabase database;

  /** The format version of the whole database. */
  public record Format(@BsonId String id, int version) {}

  Database(
      MongoClient client,
      StoreSettings settings,
      StoreConnection connection,
      Clock clock,
      @ConfigProperty(name = MIGRATE, defaultValue = "true") boolean migrate) {
    database = withCodecs(client.getDatabase(settings.databaseName()));
    ConnectionCheck.await(client, settings);
    int format =
        insertOrGet(meta(Format.class), "format", () -> new Format("format", FORMAT)).version();
    if (migrate) {
      format =
          new Migrator(database, Migration.all(), settings.mongodb().isPresent(), clock)
              .run(old -> connection.copyAside(old, clock.instant()));
    }
    requireUsable(format);
  }

  /** Refuses a format that this release does not understand. */
  public static void requireUsable(int stored) {
    if (stored == RESTORING) {
      throw StartRefused.because("operator.store.restoring");
    }
    if (stored > FORMAT) {
      throw StartRefused.because("operator.store.too_new", stored, FORMAT);
    }
  }

  /** The same database, able to read and write records. */
  public static MongoDatabase withCodecs(MongoDatabase plain) {
    return plain.withCodecRegistry(
        CodecRegistries.fromRegistries(
            CodecRegistries.fromProviders(new ValueCodecs()),
            MongoClientSettings.getDefaultCodecRegistry()));
  }

  /** Empty where no server has ever run. */
  public static Optional<Integer> formatOf(MongoDatabase database) {
    return byId(withCodecs(database).getCollection("meta", Format.class), "format")
        .map(Format::version);
  }

  public <T> MongoCollection<T> collection(String name, Class<T> type) {
    return database.getCollection(name, type);
  }

  /** By this index on either store. The driver's own count makes the embedded store scan. */
  public long count(MongoCollection<?> collection, Bson filter, Bson index) {
    Document command =
        new Document("count", collection.getNamespace().getCollectionName())
            .append("query", filter.toBsonDocument(BsonDocument.class, database.getCodecRegistry()))
            .append("hint", index.toBsonDocument());
    return database.runCommand(command).get("n", Number.class).longValue();
  }

  /** The collection of one-of-a-kind documents. */
  public <T> MongoCollection<T> meta(Class<T> type) {
    return collection("meta", type);
  }

  /** False when a unique index already holds one of the document's keys. */
  public static <T> boolean tryInsert(MongoCollection<T> collection, T document) {
    try {
      collection.insertOne(document);
      return true;
    } catch (MongoWriteException e) {
      if (e.getError().getCategory() == ErrorCategory.DUPLICATE_KEY) {
        return false;
      }
      throw e;
    }
  }

  /** The document with this id. Of callers that race to make it, all get the winner's. */
  public static <T> T insertOrGet(MongoCollection<T> collection, Object id, Supplier<T> make) {
    return insertOrGet(() -> byId(collection, id), make, made -> tryInsert(collection, made));
  }

  public static <T> T insertOrGet(
      Supplier<Optional<T>> find, Supplier<T> make, Predicate<T> tryInsert) {
    Optional<T> existing = find.get();
    if (existing.isPresent()) {
      return existing.get();
    }
    T made = make.get();
    return tryInsert.test(made) ? made : find.get().orElseThrow();
  }

  /** A pattern in which nothing is special, written so that the embedded store can use an index. */
  public static String literally(String text) {
    return text.replaceAll("\\p{Punct}", "\\\\$0");
  }

  public static <T> Optional<T> byId(MongoCollection<T> collection, Object id) {
    return one(collection, Filters.eq("_id", id));
  }

  public static <T> Optional<T> one(MongoCollection<T> collection, Bson filter) {
    return Optional.ofNullable(collection.find(filter).first());
  }
}
