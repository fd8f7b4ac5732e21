package dev.latchkey.server.backoffice.backup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.client.model.Filters;
import dev.latchkey.embeddedstore.file.Damage;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.store.DirectStore;
import dev.latchkey.server.platform.store.StoreSettings;
import dev.latchkey.server.sales.invoices.InvoiceFileRepository;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Machine;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.zip.GZIPInputStream;
import org.bson.BsonBoolean;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonString;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@QuarkusTest
@Lengthy
class RestoreTest extends ServerTest {
  @Inject Environment environment;
  @Inject StoreSettings settings;
  @Inject Database database;
  @Inject InvoiceFileRepository files;
  @TempDir Path folder;

  private Environment target;
  private Path file;

  /** An empty store of the kind that the server has, and the server's master key. */
  @BeforeEach
  void prepareTarget() throws IOException {
    file = folder.resolve("备份.jsonl.gz");
    target = target(Files.readString(environment.dataFolder().resolve("master.key")).strip());
  }

  @Test
  void everyCollectionAndTypeComesBackAsItWas() throws IOException {
    buy();
    BsonDocument odd =
        BsonDocument.parse(
            """
            {"_id": {"$oid": "65a000000000000000000001"}, "int": 1, "long": {"$numberLong": "1"},
             "double": 1.0, "date": {"$date": {"$numberLong": "-1"}}, "none": null, "list": [[], {}],
             "bytes": {"$binary": {"base64": "AAH/", "subType": "00"}},
             "text": "订单 \\n \\r \\u0000 \\u2028 😀 \\"sha256\\""}""");
    database.collection("of_a_later_feature", BsonDocument.class).insertOne(odd);
    byte[] largest = new byte[InvoiceFileRepository.MAX_BYTES];
    largest[largest.length - 1] = 1;
    String attached = files.put(largest);

    BackupService.Taken taken = backUp(file);
    files.delete(attached);

    assertThat(new RestoreService(target).restore(file)).isEqualTo(taken.summary());
    assertThat(taken.snapshot()).isEqualTo(settings.mongodb().isEmpty());
    assertThat(Machine.isOwnerOnly(file)).isTrue();
    assertThat(restored("of_a_later_feature")).containsExactly(odd);
    assertThat(restored("files"))
        .anyMatch(each -> Arrays.equals(each.getBinary("content").getData(), largest));
    assertThat(restored("licenses"))
        .contains(
            database
                .collection("licenses", BsonDocument.class)
                .find(Filters.eq("owner", email))
                .first());
    assertThat(restored("meta")).contains(meta("format"), meta("masterKey"));
  }

  @Test
  void aBackupOfADamagedStoreHasAllElseAndNeverPassesForWhole() throws IOException {
    StoreSettings shop = new StoreSettings(Optional.empty(), folder.resolve("damaged"));
    try (DirectStore store = DirectStore.open(shop)) {
      store.collection("meta").insertMany(List.of(meta("format"), meta("masterKey")));
      store
          .collection("orders")
          .insertMany(List.of(order("A"), order("B").append("to", new BsonString("ann@a.test"))));
    }
    Path stored = shop.embeddedFolder().resolve("store.mv");
    Files.writeString(
        stored, Files.readString(stored, ISO_8859_1).replace("ann@a", "ano@a"), ISO_8859_1);

    BackupSummary summary = new BackupService(shop, Clock.systemUTC()).writeTo(file).summary();

    assertThat(summary.lacking()).containsExactly(new Damage(Damage.Kind.RECORD, "orders", "B"));
    assertRefused(Files.readAllBytes(file), "The record B in orders is damaged");
    assertNothingWasWritten();
    assertThat(new RestoreService(target, true).restore(file)).isEqualTo(summary);
    assertThat(restored("orders")).containsExactly(order("A"));
  }

  @Test
  void aBackupReplacesNoFileAndLeavesNoneWhenItFails() throws IOException {
    Files.writeString(file, "last night's");

    assertThatThrownBy(() -> backUp(file)).hasMessageContaining("exists");
    assertThatThrownBy(() -> backUp(folder.resolve("no/such")))
        .hasMessageContaining("cannot be written");
    assertThatThrownBy(
            () ->
                new BackupService(StoreSettings.from(target), Clock.systemUTC())
                    .writeTo(folder.resolve("new")))
        .hasMessageContaining("no shop");

    assertThat(file).hasContent("last night's");
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @Test
  void noCutAndNoChangedByteGetsThrough() throws IOException {
    byte[] packed = small(meta("format"), order("A"));
    byte[] plain = new GZIPInputStream(new ByteArrayInputStream(packed)).readAllBytes();
    for (byte[] whole : List.of(packed, plain)) {
      assertThat(new RestoreService(target).check(Files.write(file, whole)).documents())
          .isEqualTo(3);
      // The first ten bytes of gzip mean little, and so does a text's last line end.
      for (int at = whole == packed ? 10 : 0; at < whole.length - 1; at++) {
        byte[] changed = whole.clone();
        changed[at] ^= 1;
        assertRefused(changed, "");
        assertRefused(Arrays.copyOf(whole, at), at < 100 ? "" : "cut short");
      }
    }
    assertRefused((new String(plain, UTF_8) + "{}\n").getBytes(UTF_8), "follows its last line");
    Files.writeString(file, new String(plain, UTF_8).replace("\n", "\r\n") + "\r\n");
    assertThat(new RestoreService(target).check(file).documents()).isEqualTo(3);
    assertNothingWasWritten();
  }

  @Test
  void whatThisReleaseCannotReadIsRefused() throws IOException {
    String header =
        "{\"format\": \"latchkey-backup\", \"version\": %d, \"createdAt\": \"2030-01-01T00:00:00Z\"}\n";
    assertRefused(header.formatted(2).getBytes(UTF_8), "upgrade Latchkey");
    assertRefused(small(meta("format").append("version", new BsonInt32(99))), "upgrade Latchkey");
    assertRefused(small(order("A")), "holds no shop");
    assertRefused("code,email\n".getBytes(UTF_8), "latchkey import");
    assertRefused(
        (header.formatted(1) + "{\"a\":".repeat(100_000) + "\n{}").getBytes(UTF_8), "line 2");
    assertRefused((header.formatted(1) + "x".repeat(33 << 20)).getBytes(UTF_8), "line 2");
    assertThatThrownBy(() -> new RestoreService(target).restore(folder))
        .hasMessageContaining("cannot be read");
    assertNothingWasWritten();
  }

  @Test
  void aMissingOrWrongMasterKeyIsRefused() throws IOException {
    byte[] backup = small(meta("format"));
    target = target("");
    assertRefused(backup, "no master key");
    assertNothingWasWritten();
    target = target(Base64.getEncoder().encodeToString(new byte[32]));
    assertRefused(backup, "not the one");
    assertNothingWasWritten();
  }

  @Test
  void aStoreThatHoldsAnythingIsLeftAlone() throws IOException {
    byte[] backup = small(meta("format"), order("A"));
    try (DirectStore store = openTarget()) {
      store.collection("someone_elses").insertOne(order("B"));
    }
    assertRefused(backup, "not empty");
    assertThat(restored("someone_elses")).containsExactly(order("B"));
    assertThat(restored("meta")).isEmpty();

    target = environment;
    assertRefused(backup, "not empty");
  }

  @Test
  void anUnfinishedRestoreIsOfNoUseUntilAnotherHasReplacedIt() throws IOException {
    Files.write(
        file, small(meta("format"), order("A"), order("A").append("newer", BsonBoolean.TRUE)));
    try (DirectStore store = openTarget()) {
      DocumentLoader stalled = DocumentLoader.claim(store).orElseThrow();
      stalled.add("orders", order("of another backup"));
      stalled.add("meta", order("of another backup"));
      stalled.add("orders", order("late"));
      assertThatThrownBy(
              () ->
                  new BackupService(StoreSettings.from(target), Clock.systemUTC())
                      .writeTo(folder.resolve("half")))
          .hasMessageContaining("has not finished");

      new RestoreService(target).restore(file);

      assertThatThrownBy(stalled::finish).hasMessageContaining("taken over");
    }
    assertThat(restored("orders")).containsExactly(order("A").append("newer", BsonBoolean.TRUE));
    assertThat(restored("meta")).containsExactlyInAnyOrder(meta("format"), meta("masterKey"));
  }

  private Environment target(String masterKey) {
    return new Environment(
        Map.of(
            "LATCHKEY_DATA", folder.resolve("data").toString(),
            "LATCHKEY_MASTER_KEY", masterKey,
            "MONGODB_URI",
                environment.text("MONGODB_URI").map(uri -> uri + UUID.randomUUID()).orElse("")));
  }

  private BackupService.Taken backUp(Path to) {
    return new BackupService(settings, Clock.systemUTC()).writeTo(to);
  }

  private byte[] small(BsonDocument... documents) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    BackupWriter writer = new BackupWriter(bytes, Instant.EPOCH);
    writer.add("meta", meta("masterKey"));
    for (BsonDocument document : documents) {
      writer.add(document.containsKey("version") ? "meta" : "orders", document);
    }
    writer.finish();
    return bytes.toByteArray();
  }

  private void assertRefused(byte[] backup, String cause) throws IOException {
    Files.write(file, backup);
    assertThatThrownBy(() -> new RestoreService(target).restore(file))
        .isInstanceOf(StartRefused.class)
        .hasMessageContaining(cause)
        .hasMessageMatching(".*\\. / .*\\p{IsHan}.*。");
  }

  private void assertNothingWasWritten() {
    assertThat(target.dataFolder()).doesNotExist();
    if (settings.mongodb().isPresent()) {
      try (DirectStore store = openTarget()) {
        assertThat(store.collectionNames()).isEmpty();
      }
    }
  }

  private DirectStore openTarget() {
    return DirectStore.open(StoreSettings.from(target));
  }

  private List<BsonDocument> restored(String collection) {
    try (DirectStore store = openTarget()) {
      return store.collection(collection).find().into(new ArrayList<>());
    }
  }

  private BsonDocument meta(String id) {
    return Database.byId(database.meta(BsonDocument.class), id).orElseThrow();
  }

  private static BsonDocument order(String id) {
    return new BsonDocument("_id", new BsonString(id));
  }
}
