package dev.latchkey.server.platform.store;

import static com.mongodb.connection.ServerType.REPLICA_SET_PRIMARY;
import static com.mongodb.connection.ServerType.REPLICA_SET_SECONDARY;
import static com.mongodb.connection.ServerType.UNKNOWN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.MongoException;
import com.mongodb.ServerAddress;
import com.mongodb.connection.ClusterConnectionMode;
import com.mongodb.connection.ClusterDescription;
import com.mongodb.connection.ClusterId;
import com.mongodb.connection.ClusterType;
import com.mongodb.connection.ConnectionId;
import com.mongodb.connection.ServerConnectionState;
import com.mongodb.connection.ServerDescription;
import com.mongodb.connection.ServerId;
import com.mongodb.connection.ServerType;
import com.mongodb.event.ClusterDescriptionChangedEvent;
import com.mongodb.event.ServerHeartbeatFailedEvent;
import dev.latchkey.server.platform.store.StoreAvailability.State;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClusterMonitorTest {
  private final AtomicLong nanos = new AtomicLong();
  private final List<ServerAddress> aborted = new ArrayList<>();
  private final ClusterMonitor watch = new ClusterMonitor(nanos::get, aborted::add);
  private ClusterDescription last = cluster();

  @Test
  void anElectionIsAwaitedOnceHoweverOftenTheMembersChange() {
    see(REPLICA_SET_PRIMARY, REPLICA_SET_SECONDARY, REPLICA_SET_SECONDARY);
    see(UNKNOWN, REPLICA_SET_SECONDARY, REPLICA_SET_SECONDARY);
    assertThat(after(4)).isEqualTo(State.EXPECTED);
    assertThat(watch.select(cluster())).isEmpty();

    see(UNKNOWN, UNKNOWN, REPLICA_SET_SECONDARY);
    assertThat(after(1)).isEqualTo(State.DOWN);
    assertThatThrownBy(() -> watch.select(cluster())).isInstanceOf(MongoException.class);

    see(UNKNOWN, REPLICA_SET_PRIMARY, REPLICA_SET_SECONDARY);
    assertThat(after(0)).isEqualTo(State.UP);
  }

  @Test
  void withNobodyToElectTheWaitIsShorter() {
    see(REPLICA_SET_PRIMARY);
    see(UNKNOWN);
    assertThat(after(1)).isEqualTo(State.EXPECTED);
    assertThat(after(1)).isEqualTo(State.DOWN);
  }

  @Test
  void neitherASlowFirstConnectionNorALostSecondaryIsAnOutage() {
    see(UNKNOWN, UNKNOWN);
    assertThat(after(60)).isEqualTo(State.UP);
    see(REPLICA_SET_PRIMARY, REPLICA_SET_SECONDARY);
    see(REPLICA_SET_PRIMARY, UNKNOWN);
    assertThat(after(60)).isEqualTo(State.UP);
  }

  @Test
  void aFrozenPrimaryIsNotAwaitedOnceItIsNoticed() {
    see(REPLICA_SET_PRIMARY, REPLICA_SET_SECONDARY);
    missHeartbeat(1);
    see(UNKNOWN, REPLICA_SET_SECONDARY);
    assertThat(after(0)).isEqualTo(State.DOWN);
    assertThat(aborted).containsExactly(new ServerAddress("127.0.0.1", 1));
  }

  @Test
  void aMemberCountsAsFrozenUntilItAnswersOnANewConnection() {
    ServerAddress address = new ServerAddress("127.0.0.1", 1);
    see(REPLICA_SET_PRIMARY, UNKNOWN);
    missHeartbeat(1);
    see(REPLICA_SET_PRIMARY, REPLICA_SET_SECONDARY);
    see(UNKNOWN, REPLICA_SET_SECONDARY);
    assertThat(watch.isFrozen(address)).isTrue();
    see(REPLICA_SET_PRIMARY, REPLICA_SET_SECONDARY);
    assertThat(watch.isFrozen(address)).isFalse();
  }

  @Test
  void aFrozenSecondaryDoesNotShortenTheWaitForAnElection() {
    see(REPLICA_SET_PRIMARY, REPLICA_SET_SECONDARY, REPLICA_SET_SECONDARY);
    missHeartbeat(3);
    see(REPLICA_SET_PRIMARY, REPLICA_SET_SECONDARY, UNKNOWN);
    see(REPLICA_SET_SECONDARY, REPLICA_SET_SECONDARY, UNKNOWN);
    assertThat(after(4)).isEqualTo(State.EXPECTED);
  }

  private State after(int seconds) {
    nanos.addAndGet(Duration.ofSeconds(seconds).toNanos());
    return watch.state();
  }

  private void see(ServerType... members) {
    watch.clusterDescriptionChanged(
        new ClusterDescriptionChangedEvent(new ClusterId(), cluster(members), last));
    last = cluster(members);
  }

  private void missHeartbeat(int port) {
    ServerId member = new ServerId(new ClusterId(), new ServerAddress("127.0.0.1", port));
    watch.serverHeartbeatFailed(
        new ServerHeartbeatFailedEvent(
            new ConnectionId(member), 1, true, new SocketTimeoutException()));
  }

  private static ClusterDescription cluster(ServerType... members) {
    return new ClusterDescription(
        ClusterConnectionMode.MULTIPLE,
        ClusterType.REPLICA_SET,
        IntStream.range(0, members.length)
            .mapToObj(
                i ->
                    ServerDescription.builder()
                        .address(new ServerAddress("127.0.0.1", i + 1))
                        .state(ServerConnectionState.CONNECTED)
                        .type(members[i])
                        .ok(members[i] != UNKNOWN)
                        .build())
            .toList());
  }
}
