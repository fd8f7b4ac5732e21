package dev.latchkey.installer;

import static dev.latchkey.testing.Prerequisite.MONGOD;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Mongod;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Slow;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.zip.GZIPInputStream;
import org.awaitility.core.ThrowingRunnable;
import org.bson.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged commands, in a 256 MB heap and with no ADMIN_TOKEN. */
@Lengthy
class BackupIT {
  private static final String HEAP = "-Xmx256m -XX:TieredStopAtLevel=1";
  private static final String LATCHKEY = Program.launcher("latchkey-server", "latchkey");
  private static final Path STORED = Path.of("src/test/resources/stored").toAbsolutePath();
  private static final Path FORMAT_1 = STORED.resolve("backup-1.jsonl.gz");

  @TempDir Path folder;
  private final int port = Machine.freePort();

  /** Never remake a released backup: add another. Its keys were made for this test alone. */
  @Test
  void aBackupOfFormat1StillOpens() throws Exception {
    Shell shop = shop("shop", "");
    assertThat(shop.expect(1, LATCHKEY, "restore", FORMAT_1))
        .contains("no master key", "缺少主密钥")
        .hasLineCount(1);
    assertThat(shop.expect(1, LATCHKEY, "backup", "empty")).contains("no shop");
    assertThat(shop.expect(2, LATCHKEY, "backup")).contains("restore FILE");
    shop = shop.with("LATCHKEY_MASTER_KEY", keyOfFormat1());
    assertThat(shop.expect(0, LATCHKEY, "restore", FORMAT_1, "--dry-run")).contains("is whole");
    assertThat(shop.folder().resolve("data")).doesNotExist();

    shop.expect(0, LATCHKEY, "restore", FORMAT_1);

    try (Server server = serve(shop, Map.of("ADMIN_TOKEN", Server.ADMIN_TOKEN))) {
      shopOfFormat1().assertWholeIn(server);
    }
  }

  /** The part of the next test that needs no mongod, and so runs under Wine too. */
  @Test
  @Slow
  void aRunningEmbeddedShopIsBackedUpAndRestoredElsewhere() throws Exception {
    try (Sandbox sandbox =
        Sandbox.start(new Sandbox.Options(0, URI.create("http://127.0.0.1:" + port), "finder"))) {
      Map<String, String> settings = Server.settingsFor(sandbox);
      Shell shop = shop("旧 Shop", "");
      SampleShop sample;
      try (Server server = serve(shop, settings)) {
        sample = SampleShop.open(server, sandbox);
        shop.expect(0, LATCHKEY, "backup", "backup");
      }
      assertThat(Machine.isOwnerOnly(shop.folder().resolve("backup"))).isTrue();
      // Killed, so the address that it left leads nowhere.
      shop.expect(0, LATCHKEY, "check");

      try (Server server = serve(moved(shop, "new", ""), settings)) {
        sample.assertWholeIn(server);
      }
    }
  }

  @Test
  @Slow
  @Needs(MONGOD)
  void aBusyShopMovesThroughEveryKindOfStoreAndLosesNothing() throws Exception {
    try (Sandbox sandbox =
            Sandbox.start(
                new Sandbox.Options(0, URI.create("http://127.0.0.1:" + port), "finder"));
        Mongod standalone = new Mongod(folder.resolve("standalone"));
        Mongod member =
            new Mongod(folder.resolve("member"), "--replSet", "rs", "--oplogSize", "64")) {
      try (MongoClient client = MongoClients.create(member.uri("admin?directConnection=true"))) {
        client.getDatabase("admin").runCommand(new Document("replSetInitiate", new Document()));
      }
      Map<String, String> settings = Server.settingsFor(sandbox);
      settings.put("LATCHKEY_RATE_LIMIT", "off");
      // A name that the socket cannot have, so that the command has to look for it elsewhere.
      Shell shop = shop("旧 Shop", "");
      SampleShop sample;
      List<String> paid;
      try (Server server = serve(shop, settings)) {
        sample = SampleShop.open(server, sandbox);
        paid = backUpUnderLoad(shop, server, sandbox, true);
      }

      for (Mongod mongod : List.of(standalone, member)) {
        shop = moved(shop, mongod == member ? "set" : "single", mongod.uri("shop"));
        try (Server server = serve(shop, settings);
            MongoClient client = MongoClients.create(mongod.uri("shop"))) {
          sample.assertWholeIn(server);
          List<String> before = paid;
          eventually(() -> Books.in(client.getDatabase("shop")).assertBalanced(before));
          paid = backUpUnderLoad(shop, server, sandbox, mongod == member);
        }
      }

      Shell last = moved(shop, "last", "");
      List<String> before = paid;
      try (Server server = serve(last, settings)) {
        sample.assertWholeIn(server);
        assertThat(last.expect(1, LATCHKEY, "restore", shop.folder().resolve("backup")))
            .contains("not empty");
        eventually(() -> booksOf(last).assertBalanced(before));
      }
      // Killed, so its socket is still there.
      assertThat(booksOf(last).collections().apply("orders")).hasSizeGreaterThan(before.size());
    }
  }

  @Test
  @Slow
  @Needs(MONGOD)
  void aRestoreThatWasKilledIsNotServedAndCanBeRunAgain() throws Exception {
    try (Mongod mongod = new Mongod(folder.resolve("mongod"));
        MongoClient client = MongoClients.create(mongod.uri("shop"))) {
      Shell shop = shop("shop", mongod.uri("shop")).with("LATCHKEY_MASTER_KEY", keyOfFormat1());
      MongoCollection<Document> filler = client.getDatabase("shop").getCollection("filler");
      try (Program restore =
          new Program(
              shop.folder(),
              shop.settings(),
              List.of(LATCHKEY, "restore", padded(100_000).toString()))) {
        await()
            .pollInterval(Duration.ofMillis(10))
            .until(() -> filler.estimatedDocumentCount() > 0);
        assertThat(restore.output()).isEmpty();
      }

      assertThat(shop.with("PORT", port).expect(1, LATCHKEY, "serve"))
          .contains("has not finished", "尚未完成");
      shop.expect(0, LATCHKEY, "restore", FORMAT_1);

      assertThat(filler.countDocuments()).isZero();
      try (Server server = serve(shop, Map.of("ADMIN_TOKEN", Server.ADMIN_TOKEN))) {
        shopOfFormat1().assertWholeIn(server);
      }
    }
  }

  /** Returns the orders that were paid before it began. */
  private List<String> backUpUnderLoad(
      Shell shop, Server server, Sandbox sandbox, boolean snapshot) {
    try (ShopTraffic traffic = new ShopTraffic(server, sandbox)) {
      await().until(() -> traffic.paid().size() >= 40);
      List<String> paid = traffic.paid();
      String output = shop.expect(0, LATCHKEY, "backup", "backup");
      assertThat(traffic.paid()).hasSizeGreaterThan(paid.size());
      assertThat(output).contains("master key is not in the backup").hasLineCount(snapshot ? 2 : 3);
      return paid;
    }
  }

  private Shell moved(Shell from, String name, String mongodbUri) throws IOException {
    Shell to = shop(name, mongodbUri);
    Files.copy(
        from.folder().resolve("data/master.key"),
        Files.createDirectories(to.folder().resolve("data")).resolve("master.key"));
    Files.copy(from.folder().resolve("backup"), to.folder().resolve("carried"));
    to.expect(0, LATCHKEY, "restore", "carried");
    return to;
  }

  private static Books booksOf(Shell shop) throws IOException {
    Path file = shop.folder().resolve(UUID.randomUUID().toString());
    shop.expect(0, LATCHKEY, "backup", file);
    return Books.in(file);
  }

  /** The released backup with more documents, in the form of docs/reference/backup-format.md. */
  private Path padded(int documents) throws Exception {
    StringBuilder text = new StringBuilder();
    try (InputStream in = new GZIPInputStream(Files.newInputStream(FORMAT_1))) {
      text.append(new String(in.readAllBytes(), UTF_8));
    }
    text.setLength(text.lastIndexOf("{\"documents\""));
    for (int i = 0; i < documents; i++) {
      text.append("{\"collection\":\"filler\",\"document\":{\"_id\":\"").append(i).append("\"}}\n");
    }
    byte[] sum = MessageDigest.getInstance("SHA-256").digest(text.toString().getBytes(UTF_8));
    String trailer =
        new Document("documents", text.toString().lines().count() - 1)
            .append("sha256", HexFormat.of().formatHex(sum))
            .toJson();
    return Files.writeString(folder.resolve("padded.jsonl"), text + trailer + "\n");
  }

  private Shell shop(String name, String mongodbUri) {
    return new Shell(folder.resolve(name), Map.of("MONGODB_URI", mongodbUri, "JAVA_OPTS", HEAP));
  }

  private Server serve(Shell shop, Map<String, String> more) throws IOException {
    Map<String, String> settings = new HashMap<>(shop.settings());
    settings.putAll(more);
    return Server.start("serve", shop.folder(), port, settings);
  }

  private static void eventually(ThrowingRunnable assertion) {
    await().pollInterval(Duration.ofMillis(500)).untilAsserted(assertion);
  }

  private static String keyOfFormat1() throws IOException {
    return Files.readString(STORED.resolve("backup-1.key")).strip();
  }

  private static SampleShop shopOfFormat1() throws IOException {
    return new ObjectMapper().readValue(STORED.resolve("backup-1.json").toFile(), SampleShop.class);
  }
}
