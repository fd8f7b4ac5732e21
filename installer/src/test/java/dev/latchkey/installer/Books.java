package dev.latchkey.installer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoDatabase;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.bson.Document;

/** A shop's documents, and what must hold between them once its workers have caught up. */
record Books(Function<String, List<Document>> collections) {
  static Books in(MongoDatabase database) {
    return new Books(name -> database.getCollection(name).find().into(new ArrayList<>()));
  }

  /** Reads the file as docs/reference/backup-format.md describes it. */
  static Books in(Path backup) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(backup))) {
      List<Document> lines =
          new String(in.readAllBytes(), UTF_8).lines().map(Document::parse).toList();
      return new Books(
          name ->
              lines.stream()
                  .filter(line -> name.equals(line.get("collection")))
                  .map(line -> line.get("document", Document.class))
                  .toList());
    }
  }

  void assertBalanced(List<String> paidBefore) {
    List<Document> paid =
        collections.apply("orders").stream().filter(order -> order.containsKey("paidAt")).toList();
    List<Document> ledger = collections.apply("ledger");
    List<Object> granted = new ArrayList<>(values(collections.apply("subscription_orders"), "_id"));
    granted.addAll(values(collections.apply("jobs"), "order"));
    Set<Object> plans = new HashSet<>(granted);
    collections.apply("licenses").stream()
        .map(license -> license.get("purchase", Document.class).get("orderNo"))
        .filter(no -> !plans.contains(no))
        .forEach(granted::add);
    ofKind(ledger, "PURCHASE")
        .forEach(entry -> granted.add(entry.get("cause", Document.class).get("source")));
    assertThat(granted)
        .as("grants")
        .containsExactlyInAnyOrderElementsOf(values(paid, "_id"))
        .containsAll(paidBefore);

    Map<String, List<Document>> entries =
        ledger.stream()
            .collect(
                Collectors.groupingBy(entry -> entry.get("account") + ":" + entry.get("unit")));
    List<Document> wallets = collections.apply("wallets");
    for (Document wallet : wallets) {
      List<Document> own = entries.getOrDefault(wallet.getString("_id"), List.of());
      assertThat(sum(own)).as("ledger of %s", wallet).isEqualTo(wallet.getLong("balance"));
      assertThat((long) own.size()).isEqualTo(wallet.getLong("entries"));
    }
    assertThat(values(wallets, "_id")).containsAll(entries.keySet());
    assertThat(values(collections.apply("accounts"), "_id"))
        .containsAll(values(wallets, "account"));
    assertThat(ofKind(ledger, "TRANSFER")).isNotEmpty();
    assertThat(sum(ofKind(ledger, "TRANSFER"))).as("credits made or lost in transit").isZero();
  }

  private static List<Object> values(List<Document> documents, String field) {
    return documents.stream()
        .map(document -> document.get(field))
        .filter(Objects::nonNull)
        .toList();
  }

  private static List<Document> ofKind(List<Document> entries, String kind) {
    return entries.stream().filter(entry -> kind.equals(entry.get("kind"))).toList();
  }

  private static long sum(List<Document> entries) {
    return entries.stream().mapToLong(entry -> entry.getLong("amount")).sum();
  }
}
