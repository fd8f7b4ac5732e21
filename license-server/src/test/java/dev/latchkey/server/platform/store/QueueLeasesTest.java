package dev.latchkey.server.platform.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Machine;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bson.codecs.pojo.annotations.BsonId;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class QueueLeasesTest extends ServerTest {
  private static final Instant NOW = Instant.parse("2026-03-01T12:00:00Z");
  private static final Duration LEASE = Duration.ofSeconds(45);

  @Inject Database database;
  private MongoCollection<Item> items;
  private final AtomicInteger searches = new AtomicInteger();

  public record Item(@BsonId String id, Instant dueAt, int attempts) {}

  @BeforeEach
  void open() {
    items = database.collection("leasedItems", Item.class);
  }

  @AfterEach
  void drop() {
    items.drop();
  }

  @Test
  void aLongQueueIsTakenInOrderWithFewSearches() {
    List<String> ids = fill(400, NOW.minusSeconds(400));
    QueueLeases<Item> leases = server();

    assertThat(drain(leases, NOW)).isEqualTo(ids);
    assertThat(searches).hasValueLessThan(5);
  }

  @Test
  void aNewItemPassesThoseThatAreBackedOffWithoutASearch() {
    fill(100, NOW.plusSeconds(600));
    QueueLeases<Item> leases = server();
    assertThat(drain(leases, NOW)).isEmpty();

    items.insertOne(new Item("new", NOW, 0));
    leases.schedule("new", NOW);

    assertThat(drain(leases, NOW)).containsExactly("new");
    assertThat(searches).hasValue(1);
  }

  @Test
  void whatAnotherServerLeftIsFoundWithinAMinute() {
    fill(100, NOW.plusSeconds(600));
    QueueLeases<Item> leases = server();
    assertThat(drain(leases, NOW)).isEmpty();

    items.insertOne(new Item("left", NOW, 0));

    assertThat(drain(leases, NOW.plusSeconds(60))).containsExactly("left");
  }

  @Test
  void serversThatRememberTheSameHeadTakeEachItemOnce() throws Exception {
    List<String> ids = fill(80, NOW.minusSeconds(80));

    assertThat(Machine.race(3, i -> drain(server(), NOW)).stream().flatMap(List::stream))
        .containsExactlyInAnyOrderElementsOf(ids);
  }

  private List<String> fill(int count, Instant first) {
    List<Item> all =
        IntStream.range(0, count)
            .mapToObj(i -> new Item("item" + (count - i), first.plusSeconds(i), 0))
            .toList();
    items.insertMany(all);
    return all.stream().map(Item::id).toList();
  }

  private static List<String> drain(QueueLeases<Item> leases, Instant now) {
    return Stream.generate(() -> leases.claim(now))
        .takeWhile(Optional::isPresent)
        .map(item -> item.orElseThrow().id())
        .toList();
  }

  /** On the real collection, whose searches are counted. */
  @SuppressWarnings("unchecked")
  private QueueLeases<Item> server() {
    Object counted =
        Proxy.newProxyInstance(
            MongoCollection.class.getClassLoader(),
            new Class<?>[] {MongoCollection.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("find")) {
                searches.incrementAndGet();
              }
              return method.invoke(items, arguments);
            });
    return new QueueLeases<>((MongoCollection<Item>) counted, Filters.exists("dueAt"), LEASE);
  }
}
