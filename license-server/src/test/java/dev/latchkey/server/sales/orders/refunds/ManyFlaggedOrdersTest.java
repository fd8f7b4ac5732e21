package dev.latchkey.server.sales.orders.refunds;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import dev.latchkey.sandbox.epay.SandboxGateway;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bson.Document;
import org.junit.jupiter.api.Test;

@QuarkusTest
class ManyFlaggedOrdersTest extends ServerTest {
  @Inject Database database;
  @Inject OrderRepository orders;

  @Test
  void aHundredDoublePaymentsHideNoRefundInDoubt() {
    Placed twice = order();
    pay(twice.no()).expect(200);
    http.get(gateway.noticeUrl(twice.no(), Map.of("trade_no", "again-" + twice.no()))).expect(200);
    MongoCollection<Document> stored = database.collection("orders", Document.class);
    Document model = Database.byId(stored, twice.no()).orElseThrow();
    model.keySet().removeAll(List.of("news", "untold"));
    List<String> copies = IntStream.range(0, 100).mapToObj(i -> "0" + i + twice.no()).toList();
    stored.insertMany(copies.stream().map(no -> new Document(model).append("_id", no)).toList());
    try {
      Placed doubtful = order();
      pay(doubtful.no()).expect(200);
      gateway.answerQueries(SandboxGateway.Mode.WITH_HTML);
      admin
          .post("/api/v1/admin/orders/" + doubtful.no() + "/refund", Map.of("reason", "asked"))
          .expect(409);

      assertThat(orders.needingAttention())
          .as("the orders whose refunds the gateways are asked about")
          .anyMatch(order -> order.no().value().equals(doubtful.no()));
      JsonNode attention = admin.get("/api/v1/admin/attention").json();
      assertThat(attention.get("stuckRefunds").findValuesAsText("orderNo")).contains(doubtful.no());
      assertThat(attention.get("doublePayments")).hasSize(100);
    } finally {
      stored.deleteMany(Filters.in("_id", copies));
    }
  }
}
