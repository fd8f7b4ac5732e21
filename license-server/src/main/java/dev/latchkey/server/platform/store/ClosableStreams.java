package dev.latchkey.server.platform.store;

import com.mongodb.MongoClientException;
import com.mongodb.MongoClientSettings;
import com.mongodb.MongoDriverInformation;
import com.mongodb.ServerAddress;
import com.mongodb.client.MongoClient;
import com.mongodb.client.internal.Clusters;
import com.mongodb.client.internal.MongoClientImpl;
import com.mongodb.connection.SocketSettings;
import com.mongodb.connection.SslSettings;
import com.mongodb.internal.connection.DefaultInetAddressResolver;
import com.mongodb.internal.connection.SocketStreamFactory;
import com.mongodb.internal.connection.Stream;
import com.mongodb.internal.connection.StreamFactory;
import com.mongodb.internal.connection.StreamFactoryFactory;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/**
 * The driver's sockets, kept within reach: closing one is the only way to end a call that waits for
 * a frozen server. The driver has no public way to do that, so this class alone uses its internals.
 */
final class ClosableStreams {
  private final Set<Stream> streams = ConcurrentHashMap.newKeySet();

  /** While a server {@code isFrozen}, only heartbeats may connect to it. */
  MongoClient connect(MongoClientSettings settings, Predicate<ServerAddress> isFrozen) {
    StreamFactoryFactory factories =
        new StreamFactoryFactory() {
          @Override
          @SuppressWarnings("ReferenceEquality") // The heartbeats' settings can be equal.
          public StreamFactory create(SocketSettings socket, SslSettings ssl) {
            StreamFactory plain =
                new SocketStreamFactory(new DefaultInetAddressResolver(), socket, ssl);
            return socket == settings.getSocketSettings() ? tracked(plain, isFrozen) : plain;
          }

          @Override
          public void close() {
            streams.clear();
          }
        };
    MongoDriverInformation driver = MongoDriverInformation.builder().driverName("sync").build();
    return new MongoClientImpl(
        Clusters.createCluster(settings, driver, factories), settings, driver, factories);
  }

  void closeThoseTo(ServerAddress server) {
    streams.stream().filter(stream -> stream.getAddress().equals(server)).forEach(Stream::close);
  }

  private StreamFactory tracked(StreamFactory plain, Predicate<ServerAddress> isFrozen) {
    return server -> {
      // Or a call whose socket was just closed would try again, and wait all over.
      if (isFrozen.test(server)) {
        throw new MongoClientException("The database does not answer");
      }
      streams.removeIf(Stream::isClosed);
      Stream stream = plain.create(server);
      streams.add(stream);
      return stream;
    };
  }
}
