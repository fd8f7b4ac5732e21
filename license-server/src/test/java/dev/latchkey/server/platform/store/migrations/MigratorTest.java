package dev.latchkey.server.platform.store.migrations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.MongoWriteException;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.store.StoreSettings;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Slow;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonValue;
import org.bson.codecs.configuration.CodecConfigurationException;
import org.bson.codecs.pojo.annotations.BsonId;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each test has a database of its own, of format 1, whose things lack a quantity. */
@QuarkusTest
class MigratorTest extends ServerTest {
  private static final int THINGS = 450;
  private static final Clock NOW =
      Clock.fixed(Instant.parse("2026-01-01T00:00:00Z"), ZoneOffset.UTC);

  @Inject MongoClient client;
  @Inject StoreSettings settings;

  private final AtomicInteger converted = new AtomicInteger();
  private final List<Integer> copiedAt = new ArrayList<>();
  private MongoDatabase database;
  private MongoCollection<BsonDocument> things;

  public record Thing(@BsonId int id, int quantity) {}

  @BeforeEach
  void fill() {
    database = Database.withCodecs(client.getDatabase("m" + UUID.randomUUID()));
    collection("meta").insertOne(json("{_id: 'format', version: 1}"));
    things = collection("things");
    things.insertMany(
        IntStream.range(0, THINGS).mapToObj(id -> json("{_id: " + id + ", price: 5}")).toList());
  }

  @AfterEach
  void drop() {
    database.drop();
  }

  @Test
  void aRecordWithANewIntReadsOldDocumentsOnceTheStepsHaveRunInOrder() {
    MongoCollection<Thing> records = things.withDocumentClass(Thing.class);
    assertThatThrownBy(() -> records.find().first())
        .isInstanceOfAny(CodecConfigurationException.class, IllegalArgumentException.class);
    Migration total =
        new Migration(
            "total",
            "things",
            Filters.exists("price"),
            thing ->
                thing.put(
                    "total",
                    new BsonInt32(
                        thing.remove("price").asInt32().getValue()
                            * thing.getInt32("quantity").getValue())));

    assertThat(run(NOW, quantity(thing -> {}), total)).isEqualTo(3);

    assertThat(Database.byId(records, 7)).contains(new Thing(7, 2));
    assertThat(Database.byId(things, 7)).contains(json("{_id: 7, quantity: 2, total: 10}"));
    assertThat(Database.byId(collection("meta"), "format"))
        .contains(json("{_id: 'format', version: 3}"));
    assertThat(run(NOW, quantity(thing -> {}), total)).isEqualTo(3);
    assertThat(converted).hasValue(THINGS);
    assertThat(copiedAt).containsExactly(1);
  }

  @Test
  void aStepThatDiedHalfWayResumesWhenItsLeaseHasLapsed() {
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                run(
                    NOW,
                    quantity(
                        thing -> {
                          if (converted.get() > 300) {
                            throw new IllegalStateException("killed");
                          }
                        })));
    long done = things.countDocuments(Filters.exists("quantity"));
    assertThat(done).isBetween(1L, THINGS - 1L);
    // So the release before does not start on it.
    assertThat(Database.formatOf(database)).contains(2);
    converted.set(0);

    run(Clock.offset(NOW, Migrator.LEASE), quantity(thing -> {}));

    assertThat(converted).hasValue(THINGS - (int) done);
    assertThat(things.countDocuments(Filters.eq("quantity", 2))).isEqualTo(THINGS);
    assertThat(copiedAt).containsExactly(1);
  }

  @Test
  void ofServersThatStartTogetherOneRunsTheStepAndNoneGoesOnBeforeItEnds() throws Exception {
    List<Long> seenAtReturn =
        Machine.race(
            4,
            server -> {
              migrator(NOW, quantity(thing -> {})).run(format -> {});
              return things.countDocuments(Filters.exists("quantity"));
            });

    assertThat(seenAtReturn).containsOnly((long) THINGS);
    assertThat(converted).hasValue(THINGS);
  }

  @Test
  void aServerThatFrozeAndLostItsLeaseUndoesNothing() {
    CompletableFuture<Void> frozen = new CompletableFuture<>();
    CompletableFuture<Void> thawed = new CompletableFuture<>();
    CompletableFuture<Integer> slow =
        CompletableFuture.supplyAsync(
            () ->
                run(
                    NOW,
                    quantity(
                        thing -> {
                          frozen.complete(null);
                          thawed.join();
                        })));
    frozen.join();
    run(Clock.offset(NOW, Migrator.LEASE), quantity(thing -> {}));
    things.updateMany(
        Filters.empty(), Updates.combine(Updates.set("quantity", 9), Updates.set("price", 6)));
    things.updateOne(Filters.eq("_id", 0), Updates.set("price", 5));

    thawed.complete(null);

    assertThat(slow.join()).isEqualTo(2);
    assertThat(things.countDocuments(Filters.eq("quantity", 9))).isEqualTo(THINGS);
  }

  @Test
  void aDocumentThatChangesUnderTheStepIsConvertedAsItIsThen() {
    run(
        NOW,
        quantity(
            thing -> {
              things.updateOne(
                  Filters.and(Filters.eq("_id", 0), Filters.eq("price", 5)),
                  Updates.set("price", 6));
              thing.put("seenPrice", thing.get("price"));
            }));

    assertThat(Database.byId(things, 0).orElseThrow().get("seenPrice")).isEqualTo(new BsonInt32(6));
  }

  /** The embedded store belongs to one process, so it cannot have an old server. */
  @Test
  @Slow
  void anOldServerCannotEraseANewFieldOrAddAnOldDocument() {
    run(NOW, quantity(thing -> {}));

    assertThatThrownBy(() -> things.replaceOne(Filters.eq("_id", 7), json("{price: 6}")))
        .isInstanceOf(MongoWriteException.class);
    assertThatThrownBy(() -> things.insertOne(json("{price: 6}")))
        .isInstanceOf(MongoWriteException.class);
    things.updateOne(Filters.eq("_id", 7), Updates.set("price", 6));
    assertThat(Database.byId(things, 7)).contains(json("{_id: 7, price: 6, quantity: 2}"));
  }

  @Test
  void aStepThatConvertsNothingStopsTheStart() {
    Migration idle = new Migration("idle", "things", Filters.exists("price"), thing -> {});

    assertThatIllegalStateException()
        .isThrownBy(() -> run(NOW, idle))
        .withMessageContaining("idle");
  }

  @Test
  void format2TellsEachRefundsSourceFromItsId() {
    collection("orders")
        .insertMany(
            List.of(
                json("{_id: 'none', refunds: []}"),
                json(
                    """
        {_id: 'all', refunds: [
          {id: 'asked', tradeNo: 'T.1', elsewhere: false},
          {id: 'imported', tradeNo: 'T.1', elsewhere: true},
          {id: 'gateway-typed-by-staff', tradeNo: 'T.1', elsewhere: false},
          {id: 'gateway-re_123', tradeNo: 'T.1', elsewhere: true},
          {id: 'gateway-T.1-9.90-4', tradeNo: 'T.1', elsewhere: true}]}""")));

    run(NOW, RefundSourceMigration.step());

    assertThat(
            Database.byId(collection("orders"), "all").orElseThrow().getArray("refunds").stream()
                .map(BsonValue::asDocument)
                .map(refund -> refund.getString("source").getValue()))
        .containsExactly("STAFF", "STAFF", "STAFF", "GATEWAY_REFUND", "GATEWAY_TOTAL");
  }

  @Test
  void format3TellsAHandEntryByItsNumber() {
    collection("orders")
        .insertMany(
            List.of(
                json("{_id: '0', payments: []}"),
                json("{_id: '1', payments: [{tradeNo: 'manual-1'}, {tradeNo: 'T'}]}")));

    run(NOW, PaymentSourceMigration.step());

    assertThat(Database.byId(collection("orders"), "1").orElseThrow().getArray("payments"))
        .extracting(payment -> payment.asDocument().getString("source").getValue())
        .containsExactly("STAFF", "GATEWAY");
  }

  @Test
  void format4GivesAnOrderOneLineInEachCurrencyAtWhatItWasCharged() {
    collection("orders")
        .insertOne(
            json(
                """
                {_id: '1', price: {minorUnits: 500, currency: 'USD'}, product: {prices: [
                  {minorUnits: 9900, currency: 'CNY'}, {minorUnits: 1500, currency: 'USD'}]}}"""));

    run(NOW, OrderLinesMigration.step());

    BsonDocument order = Database.byId(collection("orders"), "1").orElseThrow();
    assertThat(order.get("details")).isEqualTo(json("{quantity: 1, separateCodes: false}"));
    assertThat(order.getArray("pricings"))
        .containsExactly(
            json("{unitPrice: {minorUnits: 9900, currency: 'CNY'}, units: 1, reductions: []}"),
            json("{unitPrice: {minorUnits: 500, currency: 'USD'}, units: 1, reductions: []}"));
  }

  @Test
  void format5GivesALicenseNoChangesAndKeepsItsStanding() {
    collection("licenses").insertOne(json("{_id: 'L1', standing: {seats: 3}}"));

    run(NOW, LicenseChangesMigration.step());

    assertThat(Database.byId(collection("licenses"), "L1"))
        .contains(
            json(
                """
            {_id: 'L1', changes: [],
             standing: {seats: 3, allUpdates: false, ownerFreesSeats: false}}"""));
  }

  private Migration quantity(Consumer<BsonDocument> meanwhile) {
    return new Migration(
        "quantity",
        "things",
        Filters.exists("quantity", false),
        thing -> {
          converted.incrementAndGet();
          meanwhile.accept(thing);
          thing.put("quantity", new BsonInt32(2));
        });
  }

  private int run(Clock clock, Migration... steps) {
    return migrator(clock, steps).run(copiedAt::add);
  }

  private Migrator migrator(Clock clock, Migration... steps) {
    return new Migrator(database, List.of(steps), settings.mongodb().isPresent(), clock);
  }

  private MongoCollection<BsonDocument> collection(String name) {
    return database.getCollection(name, BsonDocument.class);
  }

  private static BsonDocument json(String text) {
    return BsonDocument.parse(text);
  }
}
