package dev.latchkey.server.platform.store;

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

/**
 * The driver's sockets, kept within reach: closing one is the only way to end a call that waits for
 * a frozen server. The driver has no public way to do that, so this class alone uses its internals.
 */
final class ClosableStreams implements StreamFactoryFactory {
  private final Set<Stream> streams = ConcurrentHashMap.newKeySet();

  MongoClient connect(MongoClientSettings settings) {
    MongoDriverInformation driver = MongoDriverInformation.builder().driverName("sync").build();
    return new MongoClientImpl(
        Clusters.createCluster(settings, driver, this), settings, driver, this);
  }

  void closeThoseTo(ServerAddress server) {
    streams.stream().filter(stream -> stream.getAddress().equals(server)).forEach(Stream::close);
  }

  @Override
  public StreamFactory create(SocketSettings socket, SslSettings ssl) {
    StreamFactory plain = new SocketStreamFactory(new DefaultInetAddressResolver(), socket, ssl);
    return server -> {
      streams.removeIf(Stream::isClosed);
      Stream stream = plain.create(server);
      streams.add(stream);
      return stream;
    };
  }

  @Override
  public void close() {
    streams.clear();
  }
}
