package dev.latchkey.server.platform.store;

import static java.util.function.Predicate.not;

import com.mongodb.MongoClientException;
import com.mongodb.ServerAddress;
import com.mongodb.connection.ClusterDescription;
import com.mongodb.connection.ServerDescription;
import com.mongodb.event.ClusterDescriptionChangedEvent;
import com.mongodb.event.ClusterListener;
import com.mongodb.event.ServerHeartbeatFailedEvent;
import com.mongodb.event.ServerHeartbeatSucceededEvent;
import com.mongodb.event.ServerMonitorListener;
import com.mongodb.selector.ServerSelector;
import dev.latchkey.server.platform.store.StoreAvailability.State;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Follows the driver's heartbeats. The wait for a primary counts from its loss, not from each
 * operation, and after that wait every operation fails at once.
 */
final class ClusterMonitor implements ClusterListener, ServerMonitorListener, ServerSelector {
  static final Duration ELECTION = Duration.ofSeconds(5);
  static final Duration RECONNECTION = Duration.ofSeconds(2);

  private static final Logger LOG = Logger.getLogger(ClusterMonitor.class);

  private final LongSupplier nanoTime;
  private final Consumer<ServerAddress> abortCalls;
  private final Set<ServerAddress> frozen = ConcurrentHashMap.newKeySet();
  private boolean everConnected;
  private volatile @Nullable Loss loss;

  private record Loss(long at, Duration patience) {}

  ClusterMonitor(LongSupplier nanoTime, Consumer<ServerAddress> abortCalls) {
    this.abortCalls = abortCalls;
    this.nanoTime = nanoTime;
  }

  boolean isFrozen(ServerAddress server) {
    return frozen.contains(server);
  }

  State state() {
    Loss known = loss;
    if (known == null) {
      return State.UP;
    }
    return since(known).compareTo(known.patience()) < 0 ? State.EXPECTED : State.DOWN;
  }

  @Override
  public synchronized void clusterDescriptionChanged(ClusterDescriptionChangedEvent event) {
    ClusterDescription cluster = event.getNewDescription();
    List<ServerDescription> servers = cluster.getServerDescriptions();
    // The first answer on a new connection is not reported as a heartbeat.
    Set<ServerAddress> before = answering(event.getPreviousDescription());
    answering(cluster).stream().filter(not(before::contains)).forEach(frozen::remove);
    Loss known = loss;
    if (cluster.hasWritableServer()) {
      everConnected = true;
      loss = null;
      if (known != null) {
        LOG.infof("The database is back after %d s.", since(known).toSeconds());
      }
    } else if (everConnected && known == null && !servers.isEmpty()) {
      // Without servers the client is closing. Before the first connection, the start waits itself.
      boolean electing = servers.stream().anyMatch(ServerDescription::isReplicaSetMember);
      // Callers have waited for a frozen primary already, all the while that it took to notice.
      boolean froze =
          event.getPreviousDescription().getServerDescriptions().stream()
              .anyMatch(server -> server.isPrimary() && frozen.contains(server.getAddress()));
      Duration patience = electing ? ELECTION : RECONNECTION;
      loss = new Loss(nanoTime.getAsLong(), froze ? Duration.ZERO : patience);
      LOG.errorf(
          "The database %s. Requests get 503 unless it is back in a moment; service resumes by itself.",
          electing ? "has no primary" : "does not answer");
    }
  }

  @Override
  public void serverHeartbeatSucceeded(ServerHeartbeatSucceededEvent event) {
    frozen.remove(event.getConnectionId().getServerId().getAddress());
  }

  /** The driver would leave the calls that are under way to their own, much longer, timeout. */
  @Override
  public void serverHeartbeatFailed(ServerHeartbeatFailedEvent event) {
    if (StoreFailure.of(event.getThrowable()) == StoreFailure.NO_ANSWER) {
      ServerAddress server = event.getConnectionId().getServerId().getAddress();
      frozen.add(server);
      abortCalls.accept(server);
    }
  }

  /** The driver calls this for each operation, and again twice a second while one waits. */
  @Override
  public List<ServerDescription> select(ClusterDescription candidates) {
    List<ServerDescription> servers = candidates.getServerDescriptions();
    if (servers.isEmpty() && state() == State.DOWN) {
      throw new MongoClientException("The database is down");
    }
    return servers;
  }

  private static Set<ServerAddress> answering(ClusterDescription cluster) {
    return cluster.getServerDescriptions().stream()
        .filter(ServerDescription::isOk)
        .map(ServerDescription::getAddress)
        .collect(Collectors.toSet());
  }

  private Duration since(Loss known) {
    return Duration.ofNanos(nanoTime.getAsLong() - known.at());
  }
}
