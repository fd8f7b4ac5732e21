package dev.latchkey.server.platform.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.sandbox.epay.SandboxGateway;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.harness.TestWorld;
import dev.latchkey.server.platform.store.Database;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.bson.Document;
import org.junit.jupiter.api.Test;

@QuarkusTest
class OperationsTest extends ServerTest {
  @Inject Database database;

  @Test
  void healthIsPublicAndMetricsAreNot() {
    buy();
    assertThat(http.get("/q/health/ready").expect(200).text("checks/0/name")).isEqualTo("store");
    for (String path :
        List.of("/q/metrics", "/shop/q/metrics", "/q/metrics/", "/q//metrics", "/q/%6Detrics")) {
      assertThat(http.get(path).outcome()).as(path).isEqualTo("401 unauthorized");
    }
    assertThat(admin.get("/q/metrics").expect(200).body()).contains("latchkey_notices_total");
  }

  @Test
  void theAdminTokenCannotBeGuessedAtLeisure() {
    IntStream.range(0, 10)
        .forEach(i -> http.bearer("guess" + i).get("/api/v1/admin/products").expect(401));
    http.bearer(TestWorld.ADMIN_TOKEN).get("/api/v1/admin/products").expect(429);
    admin.get("/api/v1/admin/products").expect(200);
  }

  @Test
  void aScriptWithAStaleTokenDoesNotLockOutItsNeighbours() {
    IntStream.range(0, 20)
        .forEach(i -> http.bearer("stale").get("/api/v1/admin/products").expect(401));
    http.bearer(TestWorld.ADMIN_TOKEN).get("/api/v1/admin/products").expect(200);
  }

  @Test
  void everyBadRequestGetsAProblem() {
    String route = "/api/v1/licenses/activate";
    for (String body :
        List.of(
            "",
            "null",
            "{",
            "[]",
            "7",
            "{\"device\": 1}",
            "{\"device\": {\"id\": [",
            "{\"key\": {}}",
            "{}")) {
      assertThat(http.post(route, body).outcome()).as(body).isEqualTo("400 invalid_request");
    }
    assertThat(call("activate", "AAAA-AAAA-AAAA-AAAA", "x".repeat(257)).text("detail"))
        .isEqualTo("device.id must be one line of at most 256 characters.");
    assertThat(http.post(route, " ".repeat(70_000)).outcome()).isEqualTo("413 request_too_large");
    assertThat(http.stream(route, " ".repeat(1_024 * 1_024 + 1)).outcome())
        .isEqualTo("413 request_too_large");
    assertThat(http.stream(route, "").body()).isEqualTo(http.post(route, "").body());
    assertThat(http.send("POST", route, "text/plain", "{}").outcome())
        .isEqualTo("415 unsupported_media_type");
    assertThat(
            http.send("POST", "/recover", "application/x-www-form-urlencoded", "email=%zz")
                .outcome())
        .isEqualTo("400 invalid_request");
    assertThat(http.get(route).outcome()).isEqualTo("405 method_not_allowed");
    assertThat(http.get("/api/v1/nothing").outcome()).isEqualTo("404 not_found");
  }

  @Test
  void noSecretReachesTheLogOrTheDatabaseInTheClear() throws IOException {
    world.smtp.refuse("DATA", "451 later");
    gateway.answerQueries(SandboxGateway.Mode.WITH_ERROR_500);
    Placed order = order();
    read(order);
    eventually().until(() -> world.log().contains("about order " + order.no()));
    pay(order.no());
    String code = read(order).text("licenseKey");
    call("activate", code, "pc");
    http.get("/api/device-management?deviceId=pc&licenseKey=" + code).expect(200);
    http.post("/api/v1/licenses/activate", "{\"key\": " + code).expect(400);
    http.get("/pay/notify/epay?out_trade_no=1%0AFORGED");
    eventually().until(() -> world.log().contains("Mail order-" + order.no() + " failed"));

    StringBuilder stored = new StringBuilder();
    for (String name : List.of("orders", "licenses", "mails", "notices", "meta")) {
      database
          .collection(name, Document.class)
          .find()
          .forEach(document -> stored.append(document.toJson()));
    }
    assertThat(List.of(stored.toString(), world.log(), admin.get("/q/metrics").body()))
        .allSatisfy(
            text ->
                assertThat(text)
                    .doesNotContain(
                        code,
                        code.replace("-", ""),
                        gateway.key(),
                        order.token(),
                        TestWorld.ADMIN_TOKEN,
                        "\nFORGED"));
    assertThat(stored).contains(order.no());
  }
}
