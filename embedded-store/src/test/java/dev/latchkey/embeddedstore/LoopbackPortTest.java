package dev.latchkey.embeddedstore;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.ConnectionString;
import com.mongodb.MongoCommandException;
import com.mongodb.MongoSecurityException;
import com.mongodb.MongoSocketException;
import com.sun.management.ThreadMXBean;
import dev.latchkey.embeddedstore.file.EmbeddedStoreException;
import dev.latchkey.embeddedstore.net.Endpoint;
import dev.latchkey.testing.Machine;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.bson.Document;
import org.bson.RawBsonDocument;
import org.bson.types.Binary;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The way that Windows reaches the store. Any user can connect, and only the owner gets in. */
class LoopbackPortTest {
  private static final int OP_QUERY = 2004;

  @TempDir Path folder;
  private EmbeddedStore store;
  private String host;

  @BeforeEach
  void open() throws EmbeddedStoreException {
    store = EmbeddedStore.open(folder, Endpoint.Kind.LOOPBACK_PORT);
    host = store.address().getHosts().get(0);
  }

  @AfterEach
  void close() {
    store.close();
  }

  @Test
  void theOwnersOtherProcessesFindItAndWriteDocumentsOfAnySize() throws IOException {
    assertThat(host).startsWith("127.0.0.1:");
    assertThat(Machine.isOwnerOnly(folder.resolve("store.uri"))).isTrue();
    Document large = new Document("_id", "large").append("text", "x".repeat(1_000_000));

    try (StoreClient owner = new StoreClient(EmbeddedStore.runningIn(folder).orElseThrow())) {
      owner.orders().insertOne(large);
      assertThat(owner.orders().find()).containsExactly(large);
    }
  }

  @Test
  void withoutThePasswordEveryCommandIsRefused() {
    try (StoreClient stranger = new StoreClient(new ConnectionString("mongodb://" + host))) {
      for (String command :
          List.of("find", "insert", "snapshot", "listDatabases", "dropDatabase", "ping")) {
        assertThatThrownBy(() -> stranger.database().runCommand(new Document(command, "orders")))
            .isInstanceOfSatisfying(
                MongoCommandException.class,
                refused -> assertThat(refused.getErrorCode()).as(command).isEqualTo(13));
      }
      Document proofWithoutAStart =
          new Document("saslContinue", 1)
              .append(
                  "payload", new Binary(("c=biws,r=a,p=" + "A".repeat(43) + "=").getBytes(UTF_8)));
      assertThatThrownBy(() -> stranger.database().runCommand(proofWithoutAStart))
          .hasMessageContaining("Authentication failed");
      assertThatThrownBy(() -> stranger.orders().find().first())
          .hasMessageContaining("requires authentication");
    }
  }

  @Test
  void aStrangersLargeMessageAndLegacyQueryEndTheConnection() throws IOException {
    try (StoreClient stranger = new StoreClient(new ConnectionString("mongodb://" + host))) {
      assertThatThrownBy(() -> stranger.orders().insertOne(new Document("a", "x".repeat(5_000))))
          .isInstanceOf(MongoSocketException.class);
    }
    assertThat(isAnswered("admin.$cmd", "{isMaster: 1}")).isTrue();
    assertThat(isAnswered("shop.$cmd", "{find: 'orders'}")).isFalse();
    assertThat(isAnswered("shop.$cmd", "{$query: {find: 'orders'}, isMaster: 1}")).isFalse();
    assertThat(isAnswered("admin.$cmd.sys.inprog", "{isMaster: 1}")).isFalse();
  }

  @Test
  void aValueThatClaimsMoreBytesThanItHasIsNeverAllocated() throws IOException {
    for (String query : List.of("{a: 'bcd'}", "{a: {$binary: {base64: 'AAAA', subType: '00'}}}")) {
      ByteBuffer lying = bytesOf(query);
      // After the document's length, the value's type and its name.
      lying.putInt(7, 1_000_000_000);
      long before = allocatedByAllThreads();

      assertThat(isAnswered("admin.$cmd", lying)).isFalse();
      assertThat(allocatedByAllThreads() - before).isLessThan(500_000_000);
    }
  }

  @Test
  void thePasswordOfAnEarlierStartIsWorthless() throws EmbeddedStoreException {
    String earlier = store.address().getConnectionString();
    String earlierHost = host;
    store.close();
    assertThat(folder.resolve("store.uri")).doesNotExist();
    open();

    try (StoreClient stale =
        new StoreClient(new ConnectionString(earlier.replace(earlierHost, host)))) {
      assertThatThrownBy(() -> stale.orders().find().first())
          .isInstanceOf(MongoSecurityException.class);
    }
  }

  @Test
  void theAddressThatAKilledServerLeftIsNotBelieved() throws IOException {
    store.close();
    try (StoreProcess other = StoreProcess.start(folder, Endpoint.Kind.LOOPBACK_PORT)) {
      assertThat(EmbeddedStore.runningIn(folder)).contains(new ConnectionString(other.firstLine()));
    }
    assertThat(Files.exists(folder.resolve("store.uri"))).isTrue();
    assertThat(EmbeddedStore.runningIn(folder)).isEmpty();
  }

  private static long allocatedByAllThreads() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    return LongStream.of(threads.getThreadAllocatedBytes(threads.getAllThreadIds())).sum();
  }

  private static ByteBuffer bytesOf(String json) {
    return RawBsonDocument.parse(json).getByteBuffer().asNIO().order(LITTLE_ENDIAN);
  }

  private boolean isAnswered(String collection, String query) throws IOException {
    return isAnswered(collection, bytesOf(query));
  }

  /** Sends a query in the old form, which the driver uses for its first handshake only. */
  private boolean isAnswered(String collection, ByteBuffer query) throws IOException {
    ByteBuffer message = ByteBuffer.allocate(200).order(LITTLE_ENDIAN);
    message.putInt(0).putInt(1).putInt(0).putInt(OP_QUERY).putInt(0);
    message.put((collection + "\0").getBytes(UTF_8)).putInt(0).putInt(-1);
    message.put(query);
    message.putInt(0, message.position());
    URI address = URI.create("tcp://" + host);
    try (Socket socket = new Socket(address.getHost(), address.getPort())) {
      socket.getOutputStream().write(message.array(), 0, message.position());
      return socket.getInputStream().read() >= 0;
    }
  }
}
