package dev.latchkey.embeddedstore;

import static com.mongodb.client.model.Filters.eq;
import static com.mongodb.client.model.Filters.regex;
import static com.mongodb.client.model.Updates.set;
import static dev.latchkey.testing.Prerequisite.POSIX;
import static dev.latchkey.testing.Prerequisite.PRLIMIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.mongodb.MongoException;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoCursor;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import dev.latchkey.embeddedstore.file.EmbeddedStoreException;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Slow;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.bson.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class DurabilityTest {
  @TempDir Path folder;
  private final Set<String> created = ConcurrentHashMap.newKeySet();
  private final Set<String> paid = ConcurrentHashMap.newKeySet();

  @Test
  void losesNoAcknowledgedWriteWhenKilled() throws Exception {
    for (int round = 0; round < 3; round++) {
      killUnderLoad("round" + round);
    }
    assertEverythingAcknowledgedIsStored();
  }

  @Test
  @Needs(POSIX)
  void servesNothingAfterAFailedWriteAndKeepsWhatCameBefore() throws Exception {
    try (StoreProcess store = StoreProcess.startOnSmallDisk(folder);
        StoreClient client = store.connect()) {
      MongoCollection<Document> orders = indexed(client.orders());
      assertThatThrownBy(
              () -> {
                for (int n = 0; n < 1000; n++) {
                  createAndPay(orders, "order" + n, 20_000);
                }
              })
          .hasMessageContaining("free space");

      assertThatThrownBy(() -> orders.find().first())
          .hasMessageContaining("free space")
          .matches(EmbeddedStore::wasStopped);
      assertThatThrownBy(() -> orders.deleteOne(eq("order0"))).hasMessageContaining("free space");
      assertThatThrownBy(() -> client.database().runCommand(new Document("ping", 1)))
          .hasMessageContaining("free space");
    }
    assertEverythingAcknowledgedIsStored();
  }

  @Test
  @Needs(PRLIMIT)
  void resumesWhenThereIsRoomAndKeepsAllThatWasAcknowledgedOrSeen() throws Exception {
    AtomicBoolean done = new AtomicBoolean();
    try (StoreProcess store = StoreProcess.start(folder);
        StoreClient client = store.connect()) {
      MongoCollection<Document> orders = indexed(client.orders());
      List<CompletableFuture<Void>> users =
          IntStream.range(0, 4)
              .mapToObj(
                  n ->
                      CompletableFuture.runAsync(
                          () -> writeAndLook(orders, n + "-", done),
                          task -> new Thread(task).start()))
              .toList();
      try {
        for (int round = 0; round < 3; round++) {
          awaitMorePayments();
          // Off a block's edge, so that a write is cut short.
          store.disk().set(Files.size(folder.resolve("store.mv")) + 1_000 + 30_000L * round);
          await().until(() -> refuses(orders));
          store.disk().lift();
        }
        awaitMorePayments();
      } finally {
        done.set(true);
      }
      users.forEach(CompletableFuture::join);
      assertThat(orders.distinct("_id", eq("state", "paid"), String.class)).containsAll(paid);
    }
    assertEverythingAcknowledgedIsStored();
  }

  @Test
  @Needs(PRLIMIT)
  void aReaderFromBeforeAStopNeverGetsAnotherQuerysResult() throws Exception {
    try (StoreProcess store = StoreProcess.start(folder);
        StoreClient client = store.connect()) {
      MongoCollection<Document> orders = client.orders();
      IntStream.range(0, 3).forEach(n -> createAndPay(orders, "order" + n, 1));
      MongoCursor<Document> early = orders.find().batchSize(1).cursor();
      early.next();
      store.disk().set(0);
      assertThatThrownBy(() -> createAndPay(orders, "refused", 1))
          .hasMessageContaining("free space");
      store.disk().lift();
      await().until(() -> !refuses(orders));

      try (MongoCursor<Document> late = orders.find().batchSize(1).cursor()) {
        assertThatThrownBy(early::next).isInstanceOf(MongoException.class);
        assertThat(late).toIterable().hasSize(3);
      }
    }
  }

  private void awaitMorePayments() {
    int target = paid.size() + 40;
    await().until(() -> paid.size() >= target);
  }

  /** What a read shows counts as promised, even where its write was never acknowledged. */
  private void writeAndLook(MongoCollection<Document> orders, String prefix, AtomicBoolean done) {
    for (int n = 0; !done.get(); n++) {
      try {
        orders.distinct("_id", eq("state", "pending"), String.class).into(created);
        orders.distinct("_id", eq("state", "paid"), String.class).into(paid);
        createAndPay(orders, prefix + n, 5_000);
      } catch (MongoException refused) {
        LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
      }
    }
  }

  private static boolean refuses(MongoCollection<Document> orders) {
    try {
      orders.find(eq("none")).first();
      return false;
    } catch (MongoException e) {
      return true;
    }
  }

  private void killUnderLoad(String round) throws Exception {
    List<Thread> writers = new ArrayList<>();
    try (StoreProcess store = StoreProcess.start(folder);
        StoreClient client = store.connect()) {
      MongoCollection<Document> orders = indexed(client.orders());
      int target = paid.size() + 200;
      for (int n = 0; n < 8; n++) {
        String prefix = round + "-" + n + "-";
        Thread writer = new Thread(() -> writeUntilCutOff(orders, prefix));
        writers.add(writer);
        writer.start();
      }
      await().until(() -> paid.size() >= target);
      store.kill();
    }
    for (Thread writer : writers) {
      writer.join();
    }
  }

  private void writeUntilCutOff(MongoCollection<Document> orders, String prefix) {
    try {
      for (int n = 0; ; n++) {
        createAndPay(orders, prefix + n, 200);
      }
    } catch (MongoException | IllegalStateException expected) {
      // The store is dead, or the client has been closed since.
    }
  }

  private void createAndPay(MongoCollection<Document> orders, String id, int size) {
    orders.insertOne(
        new Document("_id", id)
            .append("code", "code-" + id)
            .append("state", "pending")
            .append("note", "x".repeat(size)));
    created.add(id);
    orders.updateOne(eq(id), set("state", "paid"));
    paid.add(id);
  }

  private static MongoCollection<Document> indexed(MongoCollection<Document> orders) {
    orders.createIndex(Indexes.ascending("code"), new IndexOptions().unique(true));
    orders.createIndex(Indexes.ascending("state"));
    return orders;
  }

  private void assertEverythingAcknowledgedIsStored() throws EmbeddedStoreException {
    try (EmbeddedStore store = EmbeddedStore.open(folder);
        StoreClient client = new StoreClient(store.address())) {
      MongoCollection<Document> orders = client.orders();
      assertThat(paid).isNotEmpty();
      assertThat(orders.distinct("_id", String.class)).containsAll(created);
      assertThat(orders.distinct("_id", eq("state", "paid"), String.class)).containsAll(paid);
      for (String state : List.of("pending", "paid")) {
        assertThat(orders.find(eq("state", state)))
            .containsExactlyElementsOf(orders.find(regex("state", state)));
      }
      for (Document order : orders.find()) {
        assertThat(orders.find(eq("code", order.get("code")))).containsExactly(order);
      }
    }
  }
}
