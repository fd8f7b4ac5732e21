package dev.latchkey.embeddedstore;

import static org.awaitility.Awaitility.await;

import com.mongodb.ConnectionString;
import com.mongodb.MongoClientSettings;
import com.mongodb.WriteConcern;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import dev.latchkey.testing.Patience;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.bson.Document;

/** The real driver, set up as the server sets it up. */
final class StoreClient implements AutoCloseable {
  // Held, because the log manager forgets the level of a logger that nobody references.
  private static final List<Logger> CHATTY =
      List.of(Logger.getLogger("de.bwaldvogel"), Logger.getLogger("org.mongodb.driver"));

  private final MongoClient client;

  StoreClient(ConnectionString address) {
    CHATTY.forEach(logger -> logger.setLevel(Level.OFF));
    client =
        MongoClients.create(
            MongoClientSettings.builder()
                .applyConnectionString(address)
                .writeConcern(WriteConcern.MAJORITY)
                .applyToClusterSettings(
                    cluster ->
                        cluster.serverSelectionTimeout(
                            Patience.LIMIT.toSeconds(), TimeUnit.SECONDS))
                // Wine does not always tell a reader that the other end was killed.
                .applyToSocketSettings(
                    socket -> socket.readTimeout(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS))
                .build());
  }

  MongoDatabase database() {
    return client.getDatabase("shop");
  }

  MongoCollection<Document> orders() {
    return database().getCollection("orders");
  }

  /** Each piece of damage as its kind, collection and detail. */
  List<Object> audit() {
    return await()
        .until(
            () -> database().runCommand(new Document("audit", true)),
            reply -> reply.containsKey("damage"))
        .getList("damage", Object.class);
  }

  @Override
  public void close() {
    client.close();
  }
}
