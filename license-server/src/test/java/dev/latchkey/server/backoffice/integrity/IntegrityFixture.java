package dev.latchkey.server.backoffice.integrity;

import static com.mongodb.client.model.Filters.eq;
import static com.mongodb.client.model.Updates.set;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.ReplaceOptions;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.harness.CreditTest;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.store.DirectStore;
import dev.latchkey.server.platform.store.StoreSettings;
import dev.latchkey.server.services.files.FileStore;
import jakarta.inject.Inject;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.bson.Document;
import org.bson.conversions.Bson;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/**
 * Real sales, and a way to damage them. Other tests share the store, so each counts only its own.
 */
abstract class IntegrityFixture extends CreditTest {
  @Inject FileStore files;
  @Inject StoreSettings settings;

  final List<String> own = new ArrayList<>();
  final Deque<Runnable> repairs = new ArrayDeque<>();
  private DirectStore store;
  Map<String, String> nextPurchase = Map.of();

  @BeforeEach
  void connect() {
    store = DirectStore.open(settings);
  }

  @AfterEach
  void repair() {
    repairs.forEach(Runnable::run);
    store.close();
  }

  IntegrityChecker.Result inspect(Runnable beforeTheSecondLook) throws InterruptedException {
    return new IntegrityChecker(
            Database.withCodecs(store.database()),
            new FileChecks(files, false),
            world.clock,
            beforeTheSecondLook::run)
        .run();
  }

  List<Violation> ownFlaws(IntegrityChecker.Result result) {
    return result.flaws().stream()
        .filter(flaw -> own.stream().anyMatch(flaw.record()::contains))
        .toList();
  }

  Placed license() {
    return noted(buyFor(stranger(), null, productId));
  }

  Placed credits() {
    return noted(buyCredits(100));
  }

  Placed plan() {
    return noted(buyFor(stranger(), null, offer("plan", Map.of("period", "P1M"))));
  }

  Placed upgrade() {
    String code = read(license()).text("licenseKey");
    String product =
        offer("change", Map.of("of", List.of(productId), "becomes", product("{\"seats\": 2}")));
    nextPurchase = Map.of("productId", product, "key", code, "email", email, "gateway", "epay");
    Placed placed = order();
    nextPurchase = Map.of();
    pay(placed.no()).expect(200);
    return noted(placed);
  }

  Placed job() {
    String product = offer("job", Map.of("wordsPerUnit", 100, "minimum", Map.of("CNY", "10.00")));
    String quote =
        stranger()
            .upload(
                "/api/v1/quotes",
                Map.of("productId", product),
                "a.txt",
                ("Essay " + UUID.randomUUID()).getBytes(UTF_8))
            .expect(201)
            .text("id");
    nextPurchase =
        Map.of("productId", product, "quoteId", quote, "email", email, "gateway", "epay");
    Placed placed = order();
    nextPurchase = Map.of();
    pay(placed.no()).expect(200);
    return noted(placed);
  }

  @Override
  protected Map<String, String> purchase() {
    return nextPurchase.isEmpty() ? super.purchase() : nextPurchase;
  }

  String offer(String goods, Map<String, ?> terms) {
    String id = productId + "-" + goods;
    admin
        .put(
            "/api/v1/admin/products/" + id,
            Map.of(
                "app",
                "app",
                "name",
                Map.of("en", goods),
                "prices",
                Map.of("CNY", "10.00"),
                goods,
                terms))
        .expect(200);
    return id;
  }

  /** The next order gets another address, and with it another subscription. */
  Placed noted(Placed order) {
    own.add(order.no());
    email = UUID.randomUUID() + "@example.com";
    return order;
  }

  /** Under a lease that keeps the worker away. */
  void markUnderWay(Placed order) {
    change(
        "orders",
        order.no(),
        Updates.combine(
            set("work", "DELIVER"), set("workAt", world.clock.instant().plusSeconds(3_600))));
  }

  void change(String collection, String id, Bson update) {
    restoreLater(collection, records(collection).findOneAndUpdate(eq(id), update));
  }

  Document remove(String collection, String id) {
    return restoreLater(collection, records(collection).findOneAndDelete(eq(id)));
  }

  Document restoreLater(String collection, Document before) {
    assertThat(before).isNotNull();
    repairs.push(
        () ->
            records(collection)
                .replaceOne(eq(before.get("_id")), before, new ReplaceOptions().upsert(true)));
    return before;
  }

  MongoCollection<Document> records(String collection) {
    return store.database().getCollection(collection);
  }
}
