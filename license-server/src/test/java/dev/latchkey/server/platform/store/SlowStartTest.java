package dev.latchkey.server.platform.store;

import static dev.latchkey.testing.Prerequisite.MONGOD;
import static dev.latchkey.testing.Prerequisite.POSIX;
import static java.util.concurrent.CompletableFuture.supplyAsync;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.mongodb.ConnectionString;
import com.mongodb.client.MongoClient;
import de.bwaldvogel.mongo.MongoServer;
import de.bwaldvogel.mongo.backend.h2.H2Backend;
import de.bwaldvogel.mongo.bson.Document;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Mongod;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Slow;
import io.netty.channel.Channel;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.h2.mvstore.MVStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A database that is slow is waited for, and one that cannot be used is explained. */
class SlowStartTest {
  @TempDir Path folder;

  @Test
  @Slow
  @Needs(POSIX)
  void theEmbeddedStoreMayTakeAnyTimeToAnswer() throws Exception {
    StoreSettings settings = new StoreSettings(Optional.empty(), folder);
    StoreConnection connection = new StoreConnection(settings, new StoreAvailability());
    Path socket = settings.embeddedFolder().resolve("store.sock").toRealPath();
    Path hidden = Files.move(socket, socket.resolveSibling("hidden"));

    try (MongoClient client = connection.client()) {
      CompletableFuture<Database> opening =
          supplyAsync(
              () ->
                  new Database(connection.client(), settings, connection, Clock.systemUTC(), true));
      // Longer than a database outside this process has for its first answer.
      Thread.sleep(6_000);
      assertThat(opening).isNotDone();
      Files.move(hidden, socket);

      opening.join();
      assertThat(Database.formatOf(client.getDatabase("latchkey"))).contains(Database.FORMAT);
    } finally {
      connection.close();
    }
  }

  @Test
  void aMongoDbThatMissesTheDriversTimeoutIsWaitedFor() throws Exception {
    CompletableFuture<Void> awake = new CompletableFuture<>();
    MongoServer server =
        new MongoServer(
            new H2Backend(MVStore.open(null)) {
              @Override
              public Document handleCommand(
                  Channel channel, String database, String command, Document body) {
                awake.join();
                return super.handleCommand(channel, database, command, body);
              }
            });
    server.bind("127.0.0.1", 0);
    StoreSettings settings =
        at(server.getConnectionString() + "/shop?serverSelectionTimeoutMS=1000&connectTimeoutMS=0");
    StoreConnection connection = new StoreConnection(settings, new StoreAvailability());
    try (MongoClient client = connection.client()) {
      CompletableFuture<Database> opening =
          supplyAsync(
              () ->
                  new Database(connection.client(), settings, connection, Clock.systemUTC(), true));
      Thread.sleep(1_500);
      assertThat(opening).isNotDone();
      awake.complete(null);

      opening.join();
      assertThat(Database.formatOf(client.getDatabase("shop"))).contains(Database.FORMAT);
    } finally {
      awake.complete(null);
      server.shutdownNow();
    }
  }

  @Test
  void aClosedPortAndASilentOneAreToldApart() throws IOException {
    assertRefused(
        "mongodb://127.0.0.1:"
            + Machine.freePort()
            + "/?serverSelectionTimeoutMS=500&connectTimeoutMS=0",
        "nothing listens",
        "没有服务在监听");
    try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      assertRefused(
          "mongodb://127.0.0.1:" + silent.getLocalPort() + "/?serverSelectionTimeoutMS=10",
          "does not answer",
          "没有响应");
    }
  }

  @Test
  @Slow
  @Needs(MONGOD)
  void aRealMongoDbsRefusalsAreToldApart() throws Exception {
    try (Mongod locked = new Mongod(folder.resolve("locked"), "--auth");
        Mongod uninitiated = new Mongod(folder.resolve("set"), "--replSet", "rs")) {
      String withPassword = locked.uri("shop").replace("//", "//me:hunter2@");
      assertRefused(withPassword, "user name or password", "用户名或密码");
      assertRefused(
          locked.uri("shop?tls=true&serverSelectionTimeoutMS=1000"), "tls option", "tls 选项");
      assertRefused(
          uninitiated.uri("shop?replicaSet=rs&serverSelectionTimeoutMS=200"),
          "no primary",
          "没有主节点");
    }
  }

  private void assertRefused(String uri, String english, String chinese) {
    StoreSettings settings = at(uri);
    StoreConnection connection = new StoreConnection(settings, new StoreAvailability());
    try {
      assertThatExceptionOfType(StartRefused.class)
          .isThrownBy(
              () ->
                  new Database(connection.client(), settings, connection, Clock.systemUTC(), true))
          .withMessageNotContaining("hunter2")
          .satisfies(
              refused -> {
                assertThat(refused.reason().in(new Texts(Lang.EN)))
                    .startsWith("MONGODB_URI")
                    .contains(english);
                assertThat(refused.reason().in(new Texts(Lang.ZH))).contains(chinese);
              });
    } finally {
      connection.client().close();
    }
  }

  private StoreSettings at(String uri) {
    return new StoreSettings(Optional.of(new ConnectionString(uri)), folder);
  }
}
