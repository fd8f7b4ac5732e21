package dev.latchkey.embeddedstore;

import static com.mongodb.client.model.Filters.and;
import static com.mongodb.client.model.Filters.eq;
import static com.mongodb.client.model.Filters.exists;
import static com.mongodb.client.model.Filters.in;
import static com.mongodb.client.model.Updates.combine;
import static com.mongodb.client.model.Updates.inc;
import static com.mongodb.client.model.Updates.push;
import static com.mongodb.client.model.Updates.set;
import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.model.Indexes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.bson.Document;
import org.bson.conversions.Bson;
import org.junit.jupiter.api.Test;

class ConcurrencyTest extends RunningStore {
  @Test
  void givesEachIncrementItsOwnValue() throws Exception {
    orders.insertOne(order("a").append("n", 0));
    Callable<Integer> next = () -> orders.findOneAndUpdate(eq("a"), inc("n", 1)).getInteger("n");

    assertThat(together(Collections.nCopies(500, next)))
        .containsExactlyInAnyOrderElementsOf(IntStream.range(0, 500).boxed().toList());
  }

  @Test
  void letsThreeOfFiftyTakeThreeSeats() throws Exception {
    orders.insertOne(order("a").append("devices", List.of()));
    Bson seatFree = and(eq("a"), exists("devices.2", false));
    Callable<Long> take = () -> orders.updateOne(seatFree, push("devices", "d")).getModifiedCount();

    assertThat(together(Collections.nCopies(50, take))).filteredOn(n -> n == 1).hasSize(3);
  }

  @Test
  void showsADocumentWholeAndOnceWhileItMovesBetweenIndexKeys() throws Exception {
    orders.createIndex(Indexes.ascending("state"));
    orders.insertOne(order("a").append("state", "even").append("left", 0).append("right", 0));
    List<Bson> routes = List.of(eq("a"), in("state", "even", "odd"), exists("left"));
    List<Callable<List<Document>>> tasks = new ArrayList<>();
    for (int n = 0; n < 300; n++) {
      Bson move =
          combine(inc("left", 1), set("state", n % 2 == 0 ? "odd" : "even"), inc("right", 1));
      tasks.add(() -> List.of(orders.findOneAndUpdate(eq("a"), move)));
      routes.forEach(route -> tasks.add(() -> orders.find(route).into(new ArrayList<>())));
    }

    for (List<Document> seen : together(tasks)) {
      assertThat(seen).hasSize(1);
      assertThat(seen.get(0).get("left")).isEqualTo(seen.get(0).get("right"));
    }
  }
}
