package dev.latchkey.embeddedstore;

import static com.mongodb.client.model.Filters.and;
import static com.mongodb.client.model.Filters.empty;
import static com.mongodb.client.model.Filters.eq;
import static com.mongodb.client.model.Filters.lte;
import static com.mongodb.client.model.Updates.combine;
import static com.mongodb.client.model.Updates.inc;
import static com.mongodb.client.model.Updates.push;
import static com.mongodb.client.model.Updates.set;
import static com.mongodb.client.model.Updates.setOnInsert;
import static com.mongodb.client.model.Updates.unset;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.MongoWriteException;
import com.mongodb.client.model.FindOneAndUpdateOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.Sorts;
import com.mongodb.client.model.UpdateOptions;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bson.Document;
import org.junit.jupiter.api.Test;

class CommandsTest extends RunningStore {
  @Test
  void keepsEveryKindOfValueAcrossARestart() throws Exception {
    Document order =
        Document.parse(
            """
            {_id: {$oid: "65a000000000000000000001"}, name: "专业版 🔑", none: null, paid: true,
             seats: 3, cents: {$numberLong: "9007199254740993"}, rate: 0.5,
             price: {$numberDecimal: "99.00"}, at: {$date: "2026-01-01T00:00:00.123Z"},
             sealed: {$binary: {base64: "AAEC/w==", subType: "00"}}, devices: [{id: "a"}, []]}
            """);
    orders.insertOne(order);
    restart();
    assertThat(orders.find(eq(order.get("_id"))).first()).isEqualTo(order);
  }

  @Test
  void walksAWholeCollectionWithoutHoldingIt() {
    orders.insertMany(
        Stream.of("a", "b", "c", "d", "e").map(id -> new Document("_id", id)).toList());
    List<String> seen = new ArrayList<>();
    for (Document order : orders.find().batchSize(2)) {
      seen.add(order.getString("_id"));
      // This is where the next batch would start.
      orders.deleteOne(eq("c"));
    }
    assertThat(seen).containsExactly("a", "b", "d", "e");
  }

  @Test
  void handsAWorkerTheOldestDueJobFirst() {
    orders.createIndex(Indexes.ascending("work", "workAt"));
    orders.insertMany(
        List.of(
            order("a").append("work", "mail").append("workAt", 2),
            order("b").append("work", "mail").append("workAt", 1),
            order("c").append("work", "mail").append("workAt", 9),
            order("d").append("work", "grant").append("workAt", 0),
            order("e")));
    var due = and(eq("work", "mail"), lte("workAt", 5));
    var oldest = new FindOneAndUpdateOptions().sort(Sorts.ascending("workAt"));

    assertThat(orders.findOneAndUpdate(due, unset("work"), oldest)).containsEntry("_id", "b");
    assertThat(orders.findOneAndUpdate(due, unset("work"), oldest)).containsEntry("_id", "a");
    assertThat(orders.findOneAndUpdate(due, unset("work"), oldest)).isNull();
  }

  @Test
  void updatesTheArrayElementThatTheFilterMatched() {
    orders.insertOne(Document.parse("{_id: 'a', state: 'paid', devices: [{id: 'x'}, {id: 'y'}]}"));
    orders.updateOne(
        and(eq("a"), eq("devices.id", "y"), eq("state", "paid")), set("devices.$.name", "Laptop"));
    assertThat(orders.find().first().getList("devices", Document.class))
        .containsExactly(new Document("id", "x"), new Document("id", "y").append("name", "Laptop"));
  }

  @Test
  void upsertsOnce() {
    for (int first : new int[] {1, 2}) {
      orders.updateOne(
          eq("a"),
          combine(setOnInsert("first", first), inc("n", 1)),
          new UpdateOptions().upsert(true));
    }
    assertThat(orders.find()).containsExactly(order("a").append("first", 1).append("n", 2));
  }

  @Test
  void pagesSortsAndCountsMoreThanOneBatch() {
    orders.insertMany(
        IntStream.range(0, 2500).mapToObj(n -> order("o" + n).append("n", n)).toList());

    assertThat(ids(empty())).hasSize(2500).doesNotHaveDuplicates();
    assertThat(orders.countDocuments(lte("n", 99))).isEqualTo(100);
    assertThat(
            orders
                .find()
                .sort(Sorts.descending("n"))
                .skip(2)
                .limit(2)
                .projection(Projections.include("_id"))
                .into(new ArrayList<>()))
        .containsExactly(order("o2497"), order("o2496"));
  }

  @Test
  void refusesToGrowADocumentPastWhatCanBeReadBack() {
    String nineMegabytes = "x".repeat(9 << 20);
    orders.insertOne(order("a").append("parts", List.of(nineMegabytes)));
    assertThatThrownBy(() -> orders.updateOne(eq("a"), push("parts", nineMegabytes)))
        .isInstanceOf(MongoWriteException.class);
    assertThat(orders.find().first().getList("parts", String.class)).hasSize(1);
  }

  @Test
  void forgetsADroppedDatabase() throws Exception {
    orders.createIndex(Indexes.ascending("email"));
    orders.insertOne(order("a").append("email", "x"));
    database.drop();
    restart();
    assertThat(database.listCollectionNames()).isEmpty();

    orders.insertOne(order("b").append("email", "x"));
    orders.createIndex(Indexes.ascending("email"));
    assertThat(ids(eq("email", "x"))).containsExactly("b");
  }

  @Test
  void leavesTheFileAloneWhenCommandsChangeNothing() throws Exception {
    orders.insertOne(order("a").append("state", "paid"));
    byte[] before = Files.readAllBytes(folder.resolve("store.mv"));

    orders.findOneAndUpdate(eq("work", "mail"), unset("work"));
    orders.updateOne(eq("a"), set("state", "paid"));
    orders.deleteMany(eq("state", "expired"));

    assertThat(folder.resolve("store.mv")).hasBinaryContent(before);
  }

  @Test
  void reusesSpaceUnderConstantUpdates() throws Exception {
    orders.insertMany(
        IntStream.range(0, 1000)
            .mapToObj(n -> order("o" + n).append("text", "x".repeat(1000)))
            .toList());
    Random random = new Random(1);
    for (int update = 0; update < 1500; update++) {
      orders.updateOne(eq("o" + random.nextInt(1000)), inc("n", 1));
    }
    // Each update writes at least two blocks of 4 kB, which would come to 12 MB.
    assertThat(Files.size(folder.resolve("store.mv"))).isLessThan(8 << 20);
  }

  @Test
  void reusesSpaceDuringABulkImport() throws Exception {
    Random random = new Random(2);
    for (int batch = 0; batch < 30; batch++) {
      orders.insertMany(
          random
              .longs(300)
              .mapToObj(id -> order("o" + id).append("text", "x".repeat(1000)))
              .toList());
    }
    // Random ids make each batch rewrite much of the 9 MB that is stored in the end.
    assertThat(Files.size(folder.resolve("store.mv"))).isLessThan(36 << 20);
  }
}
