package dev.latchkey.installer;

import static dev.latchkey.testing.Prerequisite.PYTHON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Programs;
import dev.latchkey.testing.Reply;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Jobs at the packaged server. It has a heap of 256 MB, and exits if that runs out. */
@Lengthy
class JobsIT {
  private static final Path WORKER = Path.of("../docs/examples/python/worker.py").toAbsolutePath();

  @TempDir static Path folder;
  private static Sandbox sandbox;
  private static Server server;

  @BeforeAll
  static void openShop() throws IOException {
    int port = Machine.freePort();
    sandbox =
        Sandbox.start(new Sandbox.Options(0, URI.create("http://127.0.0.1:" + port), "finder"));
    Map<String, String> settings = Server.settingsFor(sandbox);
    settings.put("JAVA_OPTS", "-Xmx256m -XX:TieredStopAtLevel=1");
    settings.put("LATCHKEY_RATE_LIMIT", "off");
    server = Server.start("serve", folder, port, settings);
    Uploads.sellEssayChecks(server);
  }

  @AfterAll
  static void closeShop() {
    server.close();
    sandbox.close();
  }

  @Test
  @Needs(PYTHON)
  void theExampleWorkerRunsPaidJobsOnceAndReportsItsOwnFailure() throws IOException {
    Reply order = order(Uploads.docx("论文 one 论文 two 论文 two\nReferences\nLi Li Li Li"));
    work(WORKER);
    assertThat(jobOf(order).outcome()).isEqualTo("409 order_not_paid");

    pay(order);
    work(WORKER);
    work(WORKER);
    assertThat(jobOf(order).text("result")).isEqualTo("Most used: 论文 (3), two (2), one (1)");
    assertThat(jobOf(order).text("run")).isEqualTo("1");

    Reply unlucky = order("Another essay".getBytes(UTF_8));
    pay(unlucky);
    String broken =
        Files.readString(WORKER).replace("def work(text):", "def work(text):\n    1 / 0");
    assertThat(work(Files.writeString(folder.resolve("broken.py"), broken)))
        .contains("ZeroDivisionError");
    assertThat(jobOf(unlucky).text("failure")).isEqualTo("worker");
  }

  @Test
  void theLargestTextReachesItsWorker() throws IOException {
    Reply order = order(Uploads.largest());
    pay(order);

    Reply claimed =
        server.admin().post("/api/v1/jobs/" + order.text("orderNo") + "-1/claim", "{}").expect(200);

    assertThat(claimed.text("text").chars().filter(unit -> unit == '字').count())
        .isEqualTo(2_790_000);
  }

  @Test
  void oversizedFilesAndZipBombsAreRefusedWhileEssaysAreQuoted() throws Exception {
    byte[] essay = Uploads.docx(Uploads.essay(1_000));
    for (Uploads.Refused bad : Uploads.refused()) {
      CompletableFuture<Reply> refusal =
          CompletableFuture.supplyAsync(() -> Uploads.quote(server, bad.file()));
      do {
        assertThat(Uploads.quote(server, essay).expect(201).text("words")).isEqualTo("1000");
        server.http().get("/api/v1/products").expect(200);
      } while (!refusal.isDone());

      assertThat(refusal.get().outcome()).as(bad.name()).isEqualTo(bad.outcome());
    }
  }

  private static Reply order(byte[] file) {
    String quote = Uploads.quote(server, file).expect(201).text("id");
    return server
        .http()
        .post(
            "/api/v1/orders",
            Map.of(
                "productId",
                "essay-check",
                "quoteId",
                quote,
                "email",
                "li@example.com",
                "gateway",
                "epay"))
        .expect(201);
  }

  private static void pay(Reply order) {
    sandbox.gateway().submit(URI.create(order.text("payUrl")));
    sandbox.gateway().pay(order.text("orderNo"));
    server.http().get(sandbox.gateway().noticeUrl(order.text("orderNo"))).expect(200);
    jobOf(order).expect(200);
  }

  private static Reply jobOf(Reply order) {
    return server
        .http()
        .bearer(order.text("accessToken"))
        .get("/api/v1/orders/" + order.text("orderNo") + "/job");
  }

  private static String work(Path worker) {
    String key =
        server
            .admin()
            .post("/api/v1/admin/api-keys", Map.of("name", "worker", "scopes", List.of("jobs")))
            .text("key");
    return new Shell(folder)
        .with("LATCHKEY_KEY", key)
        .expect(0, Programs.pythonWith("sys").orElseThrow(), worker, server.http().root());
  }
}
