package dev.latchkey.embeddedstore;

import static com.mongodb.client.model.Filters.and;
import static com.mongodb.client.model.Filters.empty;
import static com.mongodb.client.model.Filters.eq;
import static com.mongodb.client.model.Filters.in;
import static com.mongodb.client.model.Filters.nor;
import static com.mongodb.client.model.Filters.regex;
import static com.mongodb.client.model.Updates.combine;
import static com.mongodb.client.model.Updates.set;
import static com.mongodb.client.model.Updates.unset;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.mongodb.MongoBulkWriteException;
import com.mongodb.MongoServerException;
import com.mongodb.MongoWriteException;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.InsertManyOptions;
import com.mongodb.client.model.UpdateOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.bson.Document;
import org.bson.conversions.Bson;
import org.junit.jupiter.api.Test;

class IndexesTest extends RunningStore {
  private static final int DUPLICATE_KEY = 11000;
  private static final IndexOptions UNIQUE = new IndexOptions().unique(true);
  private static final IndexOptions SPARSE = new IndexOptions().unique(true).sparse(true);
  private static final List<String> WORDS =
      List.of("", "a", "ab", "a\0", "a\0sb", "a\1", "a.b", "b", "码");
  private static final List<String> PATTERNS =
      List.of("^a", "^ab", "^A", "^a\\.", "^a.", "^ab?", "^a|b", "b", "^");

  @Test
  void enforcesUniqueIndexesAfterARestart() throws Exception {
    orders.createIndex(Indexes.ascending("app", "number"), UNIQUE);
    orders.insertOne(order("a").append("app", "finder").append("number", 1));
    restart();

    assertDuplicate(() -> orders.insertOne(order("a")));
    assertDuplicate(
        () -> orders.insertOne(order("b").append("app", "finder").append("number", 1L)));
    orders.insertOne(order("c").append("app", "finder").append("number", 2));
    assertThat(ids(eq("app", "finder"))).containsExactly("a", "c");
  }

  @Test
  void freesASparseKeyWhenItIsUnset() {
    orders.createIndex(Indexes.ascending("open"), SPARSE);
    orders.insertMany(List.of(order("a").append("open", "k"), order("b"), order("c")));
    assertDuplicate(() -> orders.findOneAndUpdate(eq("b"), set("open", "k")));

    orders.updateOne(eq("a"), unset("open"));
    orders.updateOne(eq("b"), set("open", "k"));
    assertThat(ids(eq("open", "k"))).containsExactly("b");
  }

  @Test
  void leavesNoTraceOfAWriteThatALaterIndexRefuses() {
    orders.createIndex(Indexes.ascending("code"), SPARSE);
    orders.createIndex(Indexes.ascending("trade"), SPARSE);
    orders.insertMany(List.of(order("a").append("trade", "t"), order("b").append("code", "old")));

    assertDuplicate(() -> orders.insertOne(order("c").append("code", "new").append("trade", "t")));
    assertDuplicate(
        () -> orders.updateOne(eq("b"), combine(set("code", "new"), set("trade", "t"))));

    assertThat(orders.find(eq("code", "old"))).containsExactly(order("b").append("code", "old"));
    orders.insertOne(order("c").append("code", "new"));
  }

  @Test
  void countsOnlyTheDocumentsThatABatchInserted() {
    orders.insertOne(order("b"));
    var unordered = new InsertManyOptions().ordered(false);
    assertThatExceptionOfType(MongoBulkWriteException.class)
        .isThrownBy(() -> orders.insertMany(List.of(order("a"), order("b"), order("c")), unordered))
        .satisfies(e -> assertThat(e.getWriteResult().getInsertedCount()).isEqualTo(2));
    assertThatExceptionOfType(MongoBulkWriteException.class)
        .isThrownBy(() -> orders.insertMany(List.of(order("d"), order("b"), order("e"))))
        .satisfies(e -> assertThat(e.getWriteResult().getInsertedCount()).isEqualTo(1));
    assertThat(ids(empty())).containsExactly("a", "b", "c", "d");
  }

  @Test
  void buildsAUniqueIndexOnlyOnceTheDuplicatesAreGone() {
    orders.insertMany(List.of(order("a").append("code", "k"), order("b").append("code", "k")));
    assertDuplicate(() -> orders.createIndex(Indexes.ascending("code"), UNIQUE));

    orders.deleteOne(eq("a"));
    orders.createIndex(Indexes.ascending("code"), UNIQUE);
    assertThat(ids(eq("code", "k"))).containsExactly("b");
  }

  @Test
  void dropsAnIndexFromOneCollectionOnly() throws Exception {
    orders.createIndex(Indexes.ascending("code"), UNIQUE);
    database.getCollection("licenses").createIndex(Indexes.ascending("code"), UNIQUE);
    database.getCollection("licenses").dropIndex("code_1");
    restart();

    database.getCollection("licenses").insertMany(List.of(order("a"), order("b")));
    assertDuplicate(() -> orders.insertMany(List.of(order("a"), order("b"))));
  }

  @Test
  void readsOnlyTheDocumentsThatAnIndexNames() {
    orders.createIndex(Indexes.ascending("code"), SPARSE);
    orders.createIndex(Indexes.ascending("work", "workAt"));
    orders.insertOne(order("a").append("code", "k").append("work", "mail").append("n", 1));
    orders.insertOne(order("b").append("n", 0));
    // Fails on any look at the second document.
    Bson trap = Document.parse("{$expr: {$gt: [{$divide: [1, '$n']}, 0]}}");

    assertThatExceptionOfType(MongoServerException.class)
        .isThrownBy(() -> ids(trap))
        .withMessageContaining("by zero");
    for (Bson filter :
        List.of(
            eq("a"),
            in("_id", "a", "z"),
            in("code", "k", "z"),
            eq("work", "mail"),
            regex("work", "^ma"))) {
      assertThat(ids(and(trap, filter))).containsExactly("a");
    }
  }

  @Test
  void findsThroughIndexesWhatAScanFinds() throws Exception {
    Random random = new Random(7);
    List<String> fields = List.of("code", "work", "workAt", "device.id");
    orders.createIndex(Indexes.ascending("code"), SPARSE);
    orders.createIndex(Indexes.ascending("work", "workAt"));
    int found = 0;
    for (int step = 0; step < 400; step++) {
      if (step == 200) {
        orders.createIndex(Indexes.ascending("device.id"));
        restart();
      }
      change(random, "o" + random.nextInt(25), pick(random, fields));
      for (Bson filter :
          List.of(
              eq(pick(random, fields), pick(random, WORDS)),
              in(pick(random, fields), pick(random, WORDS), pick(random, WORDS)),
              regex(
                  pick(random, fields), pick(random, PATTERNS), pick(random, List.of("", "", "i"))),
              and(eq("work", pick(random, WORDS)), eq("workAt", pick(random, WORDS))))) {
        List<String> scanned = ids(nor(nor(filter)));
        assertThat(ids(filter)).as("%s", filter).isEqualTo(scanned);
        found += scanned.size();
      }
    }
    assertThat(found).isGreaterThan(400);
  }

  private void change(Random random, String id, String field) {
    String word = pick(random, WORDS);
    Object value =
        pick(random, Arrays.asList(word, word, word, 1, null, List.of(), List.of(word, "b")));
    Bson update =
        field.equals("device.id")
            ? set("device", List.of(new Document("id", word), new Document()))
            : set(field, value);
    try {
      switch (random.nextInt(12)) {
        case 0 -> orders.deleteOne(eq(id));
        case 1 -> orders.updateOne(eq(id), unset(field.replace(".id", "")));
        default -> orders.updateOne(eq(id), update, new UpdateOptions().upsert(true));
      }
    } catch (MongoWriteException e) {
      assertThat(e.getCode()).isEqualTo(DUPLICATE_KEY);
    }
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static void assertDuplicate(ThrowingCallable write) {
    assertThatExceptionOfType(MongoServerException.class)
        .isThrownBy(write)
        .withMessageContaining("E" + DUPLICATE_KEY);
  }
}
