package dev.latchkey.server.platform.store;

import com.mongodb.ConnectionString;
import com.mongodb.MongoClientSettings;
import com.mongodb.ReadPreference;
import com.mongodb.WriteConcern;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import dev.latchkey.embeddedstore.EmbeddedStore;
import dev.latchkey.embeddedstore.file.EmbeddedStoreException;
import dev.latchkey.embeddedstore.file.StoreFolder;
import dev.latchkey.server.platform.settings.StartRefused;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.bson.BsonDocument;
import org.jspecify.annotations.Nullable;

/**
 * The database as it lies, for a command that does not boot the server. It writes nothing by
 * itself. An embedded store is reached through the server that has it open, or else opened here.
 */
public final class DirectStore implements AutoCloseable {
  private final StoreSettings settings;
  private final MongoClient client;
  private final @Nullable EmbeddedStore opened;

  private DirectStore(
      StoreSettings settings, @Nullable ConnectionString running, @Nullable EmbeddedStore opened) {
    this.settings = settings;
    this.opened = opened;
    MongoClientSettings.Builder builder =
        MongoClientSettings.builder()
            .applyToClusterSettings(cluster -> cluster.serverSelectionTimeout(5, TimeUnit.SECONDS))
            .applyToSocketSettings(sockets -> sockets.readTimeout(2, TimeUnit.MINUTES));
    settings.mongodb().ifPresent(builder::applyConnectionString);
    if (running != null) {
      builder.applyConnectionString(running);
    } else if (opened != null) {
      StoreConnection.connectInProcess(builder, opened);
    }
    if (isEmbedded()) {
      // A snapshot belongs to its connection.
      builder.applyToConnectionPoolSettings(pool -> pool.maxSize(1));
    }
    client =
        MongoClients.create(
            builder
                .writeConcern(WriteConcern.MAJORITY)
                .readPreference(ReadPreference.primary())
                .build());
    try {
      ConnectionCheck.await(client, settings);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Makes an embedded store if there is none. */
  public static DirectStore open(StoreSettings settings) {
    return open(settings, true);
  }

  static DirectStore openToRead(StoreSettings settings) {
    return open(settings, false);
  }

  private static DirectStore open(StoreSettings settings, boolean toWrite) {
    if (settings.mongodb().isPresent()) {
      return new DirectStore(settings, null, null);
    }
    Optional<ConnectionString> running = EmbeddedStore.runningIn(settings.embeddedFolder());
    if (running.isPresent()) {
      return new DirectStore(settings, running.get(), null);
    }
    Path folder = settings.embeddedFolder();
    try {
      return new DirectStore(
          settings,
          null,
          toWrite ? EmbeddedStore.openToRestore(folder) : EmbeddedStore.openToRead(folder));
    } catch (EmbeddedStoreException e) {
      throw StoreConnection.refusal(e);
    }
  }

  /** For a command that only reads: it makes no store, and refuses one with no usable shop. */
  public static DirectStore openShop(StoreSettings settings, Supplier<StartRefused> noShop) {
    if (settings.mongodb().isEmpty() && !StoreFolder.isUsed(settings.embeddedFolder())) {
      throw noShop.get();
    }
    DirectStore store = openToRead(settings);
    try {
      Database.requireUsable(Database.formatOf(store.database()).orElseThrow(noShop));
      return store;
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  public boolean isEmbedded() {
    return settings.mongodb().isEmpty();
  }

  public MongoClient client() {
    return client;
  }

  public MongoDatabase database() {
    return client.getDatabase(settings.databaseName());
  }

  public MongoCollection<BsonDocument> collection(String name) {
    return database().getCollection(name, BsonDocument.class);
  }

  /** In alphabetical order, without MongoDB's own, and without views. */
  public List<String> collectionNames() {
    return database().listCollections().into(new ArrayList<>()).stream()
        .filter(collection -> !"view".equals(collection.get("type")))
        .map(collection -> collection.getString("name"))
        .filter(name -> !name.startsWith("system."))
        .sorted()
        .toList();
  }

  @Override
  public void close() {
    client.close();
    if (opened != null) {
      opened.close();
    }
  }
}
