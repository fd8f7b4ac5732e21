package dev.latchkey.server.platform.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.JobTest;
import dev.latchkey.server.harness.TestWorld;
import dev.latchkey.testing.SlowClient;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class SlowClientsTest extends JobTest {
  private static final String JSON = "Content-Type: application/json";
  private static final String OWNER = "Authorization: Bearer " + TestWorld.ADMIN_TOKEN;

  @Test
  void moreHalfSentRequestsThanThereAreThreadsKeepNobodyWaitingAndCanStillBeFinished()
      throws IOException {
    String body =
        " ".repeat(20_000)
            + "{\"productId\": \"none\", \"email\": \"a@example.com\", \"gateway\": \"epay\"}";
    List<SlowClient> stalled = new ArrayList<>();
    for (int i = 0; i < 210; i++) {
      stalled.add(
          client()
              .begin(
                  "POST /api/v1/orders",
                  JSON,
                  "X-Forwarded-For: 2001:db8:ffff:" + i + "::1",
                  "Content-Length: " + body.length())
              .send(body.substring(0, 10_000)));
    }
    paidJob("one two three");
    http.get("/q/health/ready").expect(200);

    for (SlowClient each : stalled) {
      try (each) {
        assertThat(each.send(body.substring(10_000)).readRest()).contains("product_unknown");
      }
    }
  }

  @Test
  void aDownloadThatNobodyReadsHoldsNoThreadAndArrivesWholeLater() throws IOException {
    Placed order = paidJob("one two three");
    String result = "0123456789".repeat(500_000);
    report(claim(), "complete", Map.of("result", result)).expect(200);
    List<Path> before = spooled();

    try (SlowClient reader = client()) {
      reader.begin(
          "GET /api/v1/orders/" + order.no() + "/job", "Authorization: Bearer " + order.token());
      assertThat(reader.read(12)).isEqualTo("HTTP/1.1 200");
      eventually().until(() -> !isAnyThreadWritingAReply());
      assertThat(reader.readRest().contains('"' + result + '"')).isTrue();
    }
    eventually().until(() -> before.containsAll(spooled()));
  }

  @Test
  void anUploadThatIsBrokenOffLeavesNoFile() throws IOException {
    List<Path> before = spooled();
    try (SlowClient owner = client()) {
      owner
          .begin(
              "POST /api/v1/admin/imports",
              OWNER,
              "Content-Type: application/octet-stream",
              "Content-Length: 1000000")
          .send("x".repeat(100_000));
      eventually().until(() -> !before.containsAll(spooled()));
    }
    eventually().until(() -> before.containsAll(spooled()));
  }

  @Test
  void aLargeBodyIsAskedForOnlyOnceItsSenderIsAdmitted() throws IOException {
    String route = "POST /api/v1/jobs/none/complete";
    String expect = "Expect: 100-continue";
    try (SlowClient stranger = client().begin(route, JSON, expect, "Content-Length: 5000000");
        SlowClient owner = client().begin(route, OWNER, JSON, expect, "Content-Length: 2")) {
      assertThat(stranger.read(12)).isEqualTo("HTTP/1.1 401");
      assertThat(owner.read(12)).isEqualTo("HTTP/1.1 100");
      assertThat(owner.send("{}").readRest()).contains("HTTP/1.1 400");
    }
  }

  @Test
  void aFewRequestsMayBeSentAheadButNotHundreds() throws IOException {
    String ahead = "GET /webjars/htmx.org/2.0.8/dist/htmx.js HTTP/1.1\r\nHost: localhost\r\n\r\n";
    try (SlowClient few = client().send(ahead.repeat(5)).begin("GET /q/health/live");
        SlowClient many = client().send(ahead.repeat(200))) {
      assertThat(few.readRest().split("HTTP/1.1 200")).hasSize(1 + 6);
      assertThat(many.isCutOff()).isTrue();
    }
  }

  @Test
  void aClientThatOffersHttp2IsServedOverHttp1() throws Exception {
    HttpResponse<String> reply =
        HttpClient.newHttpClient()
            .send(
                HttpRequest.newBuilder(root.resolve("/api/v1/licenses/validate"))
                    .header("Content-Type", "application/json")
                    .POST(HttpRequest.BodyPublishers.ofString("{}"))
                    .build(),
                HttpResponse.BodyHandlers.ofString());
    assertThat(reply.statusCode()).isEqualTo(400);
    assertThat(reply.version()).isEqualTo(HttpClient.Version.HTTP_1_1);
  }

  private SlowClient client() throws IOException {
    return new SlowClient(root.getPort());
  }

  private static boolean isAnyThreadWritingAReply() {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Arrays::stream)
        .anyMatch(frame -> frame.getClassName().endsWith("ResponseWriterHandler"));
  }

  private static List<Path> spooled() throws IOException {
    String own = "latchkey-body-" + ProcessHandle.current().pid() + "-";
    try (Stream<Path> files = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
      return files.filter(file -> file.getFileName().toString().startsWith(own)).toList();
    }
  }
}
