package dev.latchkey.embeddedstore;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.model.Updates;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bson.Document;
import org.bson.RawBsonDocument;
import org.bson.types.Binary;
import org.junit.jupiter.api.Test;

class SnapshotTest extends RunningStore {
  private static final int DOCUMENTS = 3_000;

  @Test
  void aSnapshotOutlivesEnoughWritesToReuseItsSpace() throws Exception {
    orders.insertMany(
        IntStream.range(0, DOCUMENTS)
            .mapToObj(i -> order("o" + i).append("round", 0).append("text", "x".repeat(1_000)))
            .toList());
    orders.createIndex(new Document("round", 1));
    // So that the snapshot's pages have to come from the file.
    restart();

    try (StoreClient reader = new StoreClient(EmbeddedStore.runningIn(folder).orElseThrow())) {
      reader.database().runCommand(new Document("snapshot", "begin"));
      for (int round = 1; round <= 100; round++) {
        orders.updateMany(
            round % 20 == 1 ? new Document() : order("o1"), Updates.set("round", round));
      }
      orders.deleteOne(order("o2"));
      database.getCollection("later").insertOne(order("new"));

      List<Integer> rounds = new ArrayList<>();
      for (List<Binary> batch = next(reader); !batch.isEmpty(); batch = next(reader)) {
        batch.forEach(
            bytes -> rounds.add(new RawBsonDocument(bytes.getData()).getInt32("round").getValue()));
      }
      assertThat(rounds).hasSize(DOCUMENTS).containsOnly(0);
    }
  }

  @Test
  void aStoreIsFoundWhereverItsSocketIsAndOnlyWhileItRuns() throws Exception {
    Path other = folder.resolve("商店 Data");
    try (EmbeddedStore store = EmbeddedStore.open(other)) {
      assertThat(EmbeddedStore.runningIn(other)).contains(store.address());
    }
    assertThat(EmbeddedStore.runningIn(other)).isEmpty();
  }

  private static List<Binary> next(StoreClient reader) {
    return reader
        .database()
        .runCommand(new Document("snapshot", "next"))
        .getList("documents", Binary.class);
  }
}
