package dev.latchkey.installer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.GreenMailUtil;
import com.icegreen.greenmail.util.ServerSetupTest;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import dev.latchkey.embeddedstore.EmbeddedStore;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Patience;
import dev.latchkey.testing.Slow;
import java.io.IOException;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.bson.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A shop of format 1 with every kind of stored document opens whole, as a data folder and from a
 * backup. Never remake the fixture: add one for each later format. Its secrets are invented.
 *
 * <p>The packaged server of commit d74cae5 wrote all of it, driven over HTTP with that commit's
 * sandbox and stand-in gateways, and with its clock set by libfaketime:
 *
 * <ol>
 *   <li>In March 2100 it stored what would otherwise lapse or be purged: sessions, holds, floating
 *       seats, open quotes, unpaid orders and webhook deliveries.
 *   <li>In March 2024 it stored the rest. The settings of the stand-ins that it would call by
 *       itself were then cleared, and it ran once more in December, to end what had run out.
 *   <li>Its {@code backup} wrote {@code backup.jsonl.gz}. Its {@code restore} and one start then
 *       wrote {@code data}, which is thus a quarter of the size of the well-used original.
 *   <li>It answered the requests of {@code replies.json} in 2025 and, from a fresh copy, in 2098.
 *       The file keeps the fields that were the same both times, less explanations in prose.
 * </ol>
 */
@Lengthy
class CompleteFormat1IT {
  private static final String LATCHKEY = Program.launcher("latchkey-server", "latchkey");

  /** Every collection that the source of d74cae5 names. */
  private static final String COLLECTIONS =
      """
      account_sessions accounts agreements api_keys audit imports invitations job_results jobs
      ledger licenses limits mails meta meters notices orders products quote_texts quotes
      seat_events sessions settings sign_in_codes staff store_refunds store_tokens
      subscription_orders subscription_states subscriptions trials units wallets
      webhook_deliveries webhook_endpoints""";

  @TempDir Path folder;
  private final Properties facts = new Properties();

  @BeforeEach
  void unpack() throws IOException {
    try (FileSystem zip =
            FileSystems.newFileSystem(Path.of("src/test/resources/stored/format-1-complete.zip"));
        Stream<Path> files = Files.walk(zip.getPath("")).skip(1)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.toString()));
      }
    }
    facts.load(new StringReader(Files.readString(folder.resolve("facts.properties"))));
  }

  @Test
  void theFixtureHasEveryCollection() throws IOException {
    assertNoCollectionIsEmpty(folder.resolve("backup.jsonl.gz"));
  }

  @Test
  void theDataFolderOpensWhole() throws Exception {
    Shell shop = new Shell(folder);
    try (Server server = serve(shop)) {
      // Before the calls, which could fill a collection that had come up empty.
      shop.expect(0, LATCHKEY, "backup", "opened");
      assertNoCollectionIsEmpty(folder.resolve("opened"));
      assertWhole(server, shop);
    }
  }

  @Test
  @Slow
  void theBackupRestoresWhole() throws Exception {
    Shell shop =
        new Shell(folder.resolve("restored"))
            .with(
                "LATCHKEY_MASTER_KEY", Files.readString(folder.resolve("data/master.key")).strip());
    shop.expect(0, LATCHKEY, "restore", folder.resolve("backup.jsonl.gz"));
    shop.expect(0, LATCHKEY, "backup", "migrated");
    assertThat(refundSources(shop.folder().resolve("migrated")))
        .contains("GATEWAY_TOTAL")
        .doesNotContain("none");
    try (Server server = serve(shop)) {
      assertWhole(server, shop);
    }
  }

  @Test
  @Slow
  void theStoreIsCopiedAsideBeforeItIsMigrated() throws Exception {
    Shell shop = new Shell(folder);
    try (Server server = serve(shop)) {
      shop.expect(0, LATCHKEY, "backup", "migrated");
      assertThat(server.program().output()).contains("store-format-1-");
    }
    assertThat(refundSources(folder.resolve("migrated")))
        .containsOnly("STAFF", "GATEWAY_REFUND", "GATEWAY_TOTAL");

    Shell before = new Shell(folder.resolve("before"));
    Path store = Files.createDirectories(before.folder().resolve("data/store"));
    try (Stream<Path> files = Files.list(folder.resolve("data"))) {
      List<Path> copies = files.filter(file -> file.toString().endsWith(".zip")).toList();
      assertThat(copies).hasSize(1);
      assertThat(Machine.isOwnerOnly(copies.get(0))).isTrue();
      try (FileSystem zip = FileSystems.newFileSystem(copies.get(0))) {
        Files.copy(zip.getPath("store.mv"), store.resolve("store.mv"));
      }
    }
    // None of these commands migrates, and all read the old format.
    Path codes =
        Files.writeString(
            before.folder().resolve("codes.csv"),
            "code,email,product\nOLD-CODE-1234,a@example.com,unknown\n");
    Files.copy(folder.resolve("data/master.key"), before.folder().resolve("data/master.key"));
    assertThat(before.expect(1, LATCHKEY, "import", "--dry-run", codes)).contains("unknown");
    assertThat(before.expect(0, LATCHKEY, "check")).contains("Problems: 0");
    before.expect(0, LATCHKEY, "backup", "copy");
    assertNoCollectionIsEmpty(before.folder().resolve("copy"));
    assertThat(refundSources(before.folder().resolve("copy"))).containsOnly("none");

    // As if a later format had added a number to orders.
    try (EmbeddedStore opened = EmbeddedStore.open(store);
        MongoClient client = MongoClients.create(opened.address())) {
      client
          .getDatabase("latchkey")
          .getCollection("orders")
          .updateMany(Filters.empty(), Updates.unset("moneyVersion"));
    }
    assertThat(before.expect(1, LATCHKEY, "check")).contains("`latchkey serve` once");
  }

  private static List<String> refundSources(Path backup) throws IOException {
    return Books.in(backup).collections().apply("orders").stream()
        .flatMap(order -> order.getList("refunds", Document.class).stream())
        .map(refund -> refund.get("source", "none"))
        .toList();
  }

  private static Server serve(Shell shop) throws IOException {
    Shell set =
        shop.with("ADMIN_TOKEN", Server.ADMIN_TOKEN)
            .with("LATCHKEY_LOG_DAYS", 36_500)
            .with("LATCHKEY_TRUSTED_PROXIES", "127.0.0.1")
            .with("LATCHKEY_WEBHOOK_NETWORKS", "127.0.0.1");
    return Server.start("serve", set.folder(), Machine.freePort(), set.settings());
  }

  private static void assertNoCollectionIsEmpty(Path backup) throws IOException {
    assertThat(COLLECTIONS.split("\\s+"))
        .filteredOn(Books.in(backup).collections().andThen(List::isEmpty)::apply)
        .as("empty collections")
        .isEmpty();
  }

  private void assertWhole(Server server, Shell shop) throws Exception {
    List<RecordedCall> calls =
        List.of(
            new ObjectMapper()
                .readValue(folder.resolve("replies.json").toFile(), RecordedCall[].class));
    assertThat(calls).hasSize(120);
    assertSoftly(all -> calls.forEach(call -> all.check(() -> call.assertAnsweredAlikeBy(server))));
    assertQueuedMailIsSent(server);
    assertWebhooksAreSignedAsBefore(server);
    assertThat(shop.expect(0, LATCHKEY, "check")).contains("Problems: 0");
  }

  /** No route shows a mail's encrypted body. */
  private void assertQueuedMailIsSent(Server server) {
    GreenMail smtp = new GreenMail(ServerSetupTest.SMTP.dynamicPort());
    smtp.start();
    try {
      Map<String, String> settings =
          Map.of(
              "SMTP_HOST", "127.0.0.1",
              "SMTP_PORT", Integer.toString(smtp.getSmtp().getPort()),
              "SMTP_FROM", "shop@example.com",
              "SMTP_PER_MINUTE", "60000");
      server.admin().put("/api/v1/admin/settings/mail", settings).expect(200);
      await()
          .untilAsserted(
              () ->
                  assertThat(smtp.getReceivedMessages())
                      .extracting(GreenMailUtil::getBody)
                      .anyMatch(body -> body.contains(facts.getProperty("queuedCode"))));
    } finally {
      smtp.stop();
    }
  }

  /** No route shows an endpoint's encrypted secret. */
  private void assertWebhooksAreSignedAsBefore(Server server) throws Exception {
    record Hook(Headers headers, String body) {}
    CompletableFuture<Hook> arrived = new CompletableFuture<>();
    HttpServer receiver =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    receiver.createContext(
        "/",
        call -> {
          String body = new String(call.getRequestBody().readAllBytes(), UTF_8);
          call.sendResponseHeaders(204, -1);
          arrived.complete(new Hook(call.getRequestHeaders(), body));
        });
    receiver.start();
    try {
      String endpoint = "/api/v1/admin/webhooks/" + facts.getProperty("webhook");
      String url = "http://127.0.0.1:" + receiver.getAddress().getPort();
      server.admin().put(endpoint, Map.of("url", url, "events", List.of("order.paid"))).expect(200);
      server.admin().post(endpoint + "/test", "{}").expect(204);
      Hook hook = arrived.get(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS);

      Mac mac = Mac.getInstance("HmacSHA256");
      String secret = facts.getProperty("webhookSecret").substring("whsec_".length());
      mac.init(new SecretKeySpec(Base64.getDecoder().decode(secret), "HmacSHA256"));
      String signed =
          String.join(
              ".",
              hook.headers().getFirst("webhook-id"),
              hook.headers().getFirst("webhook-timestamp"),
              hook.body());
      assertThat(hook.headers().getFirst("webhook-signature"))
          .contains(Base64.getEncoder().encodeToString(mac.doFinal(signed.getBytes(UTF_8))));
    } finally {
      receiver.stop(0);
    }
  }
}
