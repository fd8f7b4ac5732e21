package dev.latchkey.server.platform.store;

import com.mongodb.MongoCommandException;
import dev.latchkey.embeddedstore.EmbeddedStore;
import dev.latchkey.embeddedstore.StoreReader;
import dev.latchkey.embeddedstore.file.Damage;
import dev.latchkey.embeddedstore.file.EmbeddedStoreException;
import dev.latchkey.embeddedstore.file.StoreFolder;
import dev.latchkey.server.platform.i18n.Message;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bson.BsonArray;
import org.bson.BsonBoolean;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.bson.RawBsonDocument;

/**
 * Reads the whole embedded store at one instant, past any damage. It reads the file itself unless a
 * server holds it, which a server whose disk is full does not.
 */
public final class EmbeddedScan {
  private static final int NO_SUCH_COMMAND = 59;
  private static final Duration POLL = Duration.ofMillis(50);

  private EmbeddedScan() {}

  /** All the store's damage, and that which a copy has suffered from. */
  public record Found(List<Damage> damage, List<Damage> lacking) {}

  public static List<Damage> findDamage(StoreSettings settings) {
    return scan(settings, StoreReader::audit, EmbeddedScan::audit).orElse(List.of());
  }

  /** Hands the sink each sound document with its collection. */
  public static Found copy(StoreSettings settings, BiConsumer<String, BsonDocument> sink) {
    return scan(
            settings,
            file -> {
              file.copy(
                  settings.databaseName(),
                  (name, bson) -> sink.accept(name, new RawBsonDocument(bson)));
              return found(file.audit(), List.of());
            },
            // A server may have sound copies in memory of what is damaged on its disk.
            server -> found(snapshot(server, sink), audit(server)))
        .orElse(found(List.of(), List.of()));
  }

  private static Found found(List<Damage> inCopy, List<Damage> besides) {
    return new Found(
        Stream.concat(inCopy.stream(), besides.stream()).distinct().toList(),
        inCopy.stream().filter(Damage::losesRecords).toList());
  }

  public static Message inWords(Damage damage) {
    return texts -> damage.in(texts.lang().locale());
  }

  /** Empty where there is no embedded store. */
  private static <T> Optional<T> scan(
      StoreSettings settings, Function<StoreReader, T> ofFile, Function<DirectStore, T> ofServer) {
    Path folder = settings.embeddedFolder();
    if (settings.mongodb().isPresent() || !StoreFolder.isUsed(folder)) {
      return Optional.empty();
    }
    try (StoreReader file = StoreReader.open(folder)) {
      return Optional.of(ofFile.apply(file));
    } catch (EmbeddedStoreException e) {
      // Besides the file that it has locked, a server can read one that was deleted under it.
      if (EmbeddedStore.runningIn(folder).isEmpty()) {
        throw StoreConnection.refusal(e);
      }
    }
    try (DirectStore server = DirectStore.openToRead(settings)) {
      return Optional.of(ofServer.apply(server));
    }
  }

  private static List<Damage> audit(DirectStore server) {
    try {
      while (true) {
        BsonDocument reply = run(server, new BsonDocument("audit", BsonBoolean.TRUE));
        if (reply.containsKey("damage")) {
          return damageIn(reply);
        }
        LockSupport.parkNanos(POLL.toNanos());
      }
    } catch (MongoCommandException e) {
      // A server of an earlier release, which keeps no checksums.
      if (e.getErrorCode() == NO_SUCH_COMMAND) {
        return List.of();
      }
      throw e;
    }
  }

  private static List<Damage> snapshot(DirectStore server, BiConsumer<String, BsonDocument> sink) {
    run(server, new BsonDocument("snapshot", new BsonString("begin")));
    BsonDocument next =
        new BsonDocument("snapshot", new BsonString("next")).append("pastDamage", BsonBoolean.TRUE);
    while (true) {
      BsonDocument batch = run(server, next);
      if (batch.getArray("documents").isEmpty()) {
        return damageIn(batch);
      }
      String collection = batch.getString("collection").getValue();
      for (BsonValue document : batch.getArray("documents")) {
        sink.accept(collection, new RawBsonDocument(document.asBinary().getData()));
      }
    }
  }

  private static List<Damage> damageIn(BsonDocument reply) {
    return reply.getArray("damage", new BsonArray()).stream()
        .map(row -> row.asArray().stream().map(cell -> cell.asString().getValue()).toList())
        .map(row -> new Damage(Damage.Kind.valueOf(row.get(0)), row.get(1), row.get(2)))
        .toList();
  }

  private static BsonDocument run(DirectStore server, BsonDocument command) {
    return server.database().runCommand(command, BsonDocument.class);
  }
}
