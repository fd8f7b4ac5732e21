package dev.latchkey.server.platform.store;

import com.mongodb.MongoClientSettings;
import com.mongodb.ReadConcern;
import com.mongodb.ReadPreference;
import com.mongodb.WriteConcern;
import com.mongodb.client.MongoClient;
import dev.latchkey.embeddedstore.EmbeddedStore;
import dev.latchkey.embeddedstore.file.EmbeddedStoreException;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.platform.store.StoreAvailability.State;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The server's one client of the store. */
@Singleton
final class StoreConnection {
  private static final Logger LOG = Logger.getLogger(StoreConnection.class);
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss").withZone(ZoneOffset.UTC);
  private static final int CONNECTIONS_PER_CORE = 8;

  private final StoreSettings settings;
  private final @Nullable EmbeddedStore embedded;
  private final ClosableStreams streams = new ClosableStreams();
  private final ClusterMonitor watch = new ClusterMonitor(System::nanoTime, streams::closeThoseTo);
  private final MongoClient client;

  StoreConnection(StoreSettings settings, StoreAvailability availability) {
    this.settings = settings;
    embedded = settings.mongodb().isPresent() ? null : openEmbedded(settings);
    EmbeddedStore store = embedded;
    availability.follow(
        store == null ? watch::state : () -> store.isStopped() ? State.DOWN : State.UP);
    client = streams.connect(clientSettings().build(), watch::isFrozen);
  }

  @Produces
  @Singleton
  MongoClient client() {
    return client;
  }

  private static EmbeddedStore openEmbedded(StoreSettings settings) {
    try {
      return EmbeddedStore.open(settings.embeddedFolder());
    } catch (EmbeddedStoreException e) {
      throw refusal(e);
    }
  }

  static StartRefused refusal(EmbeddedStoreException cause) {
    Message advice = texts -> cause.messageIn(texts.lang().locale());
    return new StartRefused(Message.of("operator.store.embedded", advice), cause);
  }

  private MongoClientSettings.Builder clientSettings() {
    MongoClientSettings.Builder builder = MongoClientSettings.builder();
    settings
        .mongodb()
        .ifPresent(uri -> watched(withFewConnections(builder)).applyConnectionString(uri));
    if (embedded != null) {
      connectInProcess(builder, embedded);
    }
    // After the URI, which must not weaken them: "success" to a gateway rests on these three.
    return builder
        .writeConcern(WriteConcern.MAJORITY.withWTimeout(10, TimeUnit.SECONDS))
        // A repeated request only reads, and must not vouch for a write that an election could
        // undo.
        .readConcern(ReadConcern.MAJORITY)
        .readPreference(ReadPreference.primary());
  }

  /** A store in this process cannot be unreachable, only slow, so nothing times out. */
  static void connectInProcess(MongoClientSettings.Builder builder, EmbeddedStore store) {
    builder
        .applyConnectionString(store.address())
        .applyToClusterSettings(cluster -> cluster.serverSelectionTimeout(-1, TimeUnit.SECONDS))
        .applyToSocketSettings(
            socket -> socket.connectTimeout(0, TimeUnit.SECONDS).readTimeout(0, TimeUnit.SECONDS));
  }

  /**
   * Under load, requests then wait their turn here. MongoDB's own queue leaves some for seconds.
   */
  private static MongoClientSettings.Builder withFewConnections(
      MongoClientSettings.Builder builder) {
    int size = CONNECTIONS_PER_CORE * Math.max(2, Runtime.getRuntime().availableProcessors());
    return builder.applyToConnectionPoolSettings(pool -> pool.maxSize(size));
  }

  /** A frozen server is noticed after one heartbeat and one connect timeout. */
  private MongoClientSettings.Builder watched(MongoClientSettings.Builder builder) {
    return builder
        .applyToClusterSettings(
            cluster ->
                cluster
                    .addClusterListener(watch)
                    .serverSelector(watch)
                    .serverSelectionTimeout(5, TimeUnit.SECONDS))
        .applyToServerSettings(
            server ->
                server.heartbeatFrequency(1, TimeUnit.SECONDS).addServerMonitorListener(watch))
        .applyToSocketSettings(
            socket -> socket.connectTimeout(2, TimeUnit.SECONDS).readTimeout(30, TimeUnit.SECONDS));
  }

  /** Keeps the embedded store as it was before a migration, for going back to the old release. */
  void copyAside(int format, Instant now) {
    if (embedded == null) {
      return;
    }
    Path copy =
        settings.dataFolder().resolve("store-format-" + format + "-" + STAMP.format(now) + ".zip");
    try {
      embedded.copyTo(copy);
    } catch (IOException e) {
      throw StartRefused.because("operator.store.cannot_copy", copy, e.getClass().getSimpleName());
    }
    LOG.infof("The store as it was before this upgrade is in %s", copy);
  }

  @PreDestroy
  void close() {
    client.close();
    if (embedded != null) {
      embedded.close();
    }
  }
}
