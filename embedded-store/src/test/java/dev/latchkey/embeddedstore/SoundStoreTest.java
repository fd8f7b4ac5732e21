package dev.latchkey.embeddedstore;

import static com.mongodb.client.model.Filters.eq;
import static dev.latchkey.testing.Prerequisite.POSIX;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.MongoServerException;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Aggregates;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.ReplaceOptions;
import com.mongodb.client.model.Updates;
import com.mongodb.client.result.UpdateResult;
import dev.latchkey.embeddedstore.file.FileOpener;
import dev.latchkey.embeddedstore.file.StoreFile;
import dev.latchkey.embeddedstore.tables.Audit;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Slow;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.bson.Document;
import org.bson.types.Decimal128;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No use of a store makes it look damaged. */
class SoundStoreTest extends RunningStore {
  private static final List<String> FIELDS = List.of("a", "b", "a.b");
  private static final List<Object> VALUES =
      Arrays.asList(
          null,
          "",
          "x",
          "商店\0\1😀",
          "long".repeat(3_000),
          1,
          1L,
          -0.0,
          Double.NaN,
          Decimal128.parse("1.50"),
          Instant.EPOCH,
          new byte[] {1},
          List.of(),
          List.of("x", "x", "y", 2),
          new Document("b", "x"),
          List.of(new Document("b", List.of("y", "z"))));

  @TempDir Path elsewhere;

  @Test
  @Slow
  @Needs(POSIX)
  void whatAKillLeavesAfterAnyCommandIsSound() throws Exception {
    Random random = new Random(16);
    for (int step = 0; step < 600; step++) {
      anyCommand(random);
      if (random.nextInt(60) == 0) {
        restart();
      }
      for (String name : List.of("store.mv", "store.commit")) {
        Files.copy(folder.resolve(name), elsewhere.resolve(name), REPLACE_EXISTING);
      }
      try (StoreFile left = FileOpener.openToRead(elsewhere.resolve("store.mv"))) {
        assertThat(Audit.run(left)).as("step %d", step).isEmpty();
        assertThat(left.isChecksummed()).as("step %d", step).isTrue();
      }
    }
  }

  @Test
  @Slow
  void anAuditDuringWritesFindsNothing() throws Exception {
    orders.createIndex(new Document("a", 1));
    try (StoreClient auditor = new StoreClient(EmbeddedStore.runningIn(folder).orElseThrow())) {
      List<Callable<UpdateResult>> writers =
          IntStream.range(0, 2_000)
              .<Callable<UpdateResult>>mapToObj(n -> () -> put(orders, new Random(n)))
              .toList();
      FutureTask<List<UpdateResult>> writing = new FutureTask<>(() -> together(writers));
      new Thread(writing).start();
      do {
        assertThat(auditor.audit()).isEmpty();
      } while (!writing.isDone());
      assertThat(writing.get()).hasSameSizeAs(writers);
    }
  }

  @Test
  void anEarlierCopyOfTheFileCanBePutBack() throws Exception {
    Path file = elsewhere.resolve("store.mv");
    insertElsewhere("kept");
    byte[] earlier = Files.readAllBytes(file);
    insertElsewhere("given up");
    Files.write(file, earlier);

    try (EmbeddedStore store = EmbeddedStore.open(elsewhere);
        StoreClient client = new StoreClient(store.address())) {
      assertThat(client.orders().find()).containsExactly(order("kept"));
    }
  }

  private void insertElsewhere(String id) throws Exception {
    try (EmbeddedStore store = EmbeddedStore.open(elsewhere);
        StoreClient client = new StoreClient(store.address())) {
      client.orders().insertOne(order(id));
    }
  }

  private void anyCommand(Random random) {
    MongoCollection<Document> some = database.getCollection("c" + random.nextInt(3));
    String field = oneOf(FIELDS, random);
    try {
      switch (random.nextInt(24)) {
        case 0, 1, 2 ->
            some.createIndex(
                random.nextBoolean()
                    ? new Document(field, 1)
                    : new Document(field, 1).append("c", -1),
                new IndexOptions().unique(random.nextInt(3) == 0).sparse(random.nextBoolean()));
        case 3 -> some.dropIndex(field + "_1");
        case 4 -> some.drop();
        case 5 -> some.aggregate(List.of(Aggregates.out("copy"))).toCollection();
        case 6, 7 -> some.deleteMany(eq(field, "x"));
        case 8, 9 -> some.updateMany(new Document(), Updates.set(field, oneOf(VALUES, random)));
        case 10 -> some.updateMany(new Document(), Updates.push(field, "pushed"));
        case 11 -> some.findOneAndUpdate(new Document(), Updates.unset(field));
        default -> put(some, random);
      }
    } catch (MongoServerException refused) {
      assertThat(refused).hasMessageNotContaining("damaged").hasMessageNotContaining("stopped");
    }
  }

  private static UpdateResult put(MongoCollection<Document> collection, Random random) {
    String id = "o" + random.nextInt(200);
    return collection.replaceOne(
        eq(id),
        order(id).append("a", oneOf(VALUES, random)).append("b", oneOf(VALUES, random)),
        new ReplaceOptions().upsert(true));
  }

  private static <T> T oneOf(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
