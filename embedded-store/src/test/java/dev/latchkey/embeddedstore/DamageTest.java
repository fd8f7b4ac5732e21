package dev.latchkey.embeddedstore;

import static dev.latchkey.testing.Prerequisite.POSIX;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.bwaldvogel.mongo.bson.Document;
import dev.latchkey.embeddedstore.file.Damage;
import dev.latchkey.embeddedstore.file.EmbeddedStoreException;
import dev.latchkey.embeddedstore.file.GroupCommit;
import dev.latchkey.embeddedstore.file.StoreFile;
import dev.latchkey.embeddedstore.tables.Bson;
import dev.latchkey.embeddedstore.tables.BsonDataType;
import dev.latchkey.embeddedstore.tables.IndexSpec;
import dev.latchkey.embeddedstore.tables.KeyEncoder;
import dev.latchkey.embeddedstore.tables.Table;
import dev.latchkey.testing.Needs;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.type.StringDataType;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DamageTest {
  private static final int ORDERS = 120;

  @TempDir Path folder;
  private Path file;

  private record Reading(List<Document> documents, List<Damage> damage) {}

  @BeforeEach
  void fill() throws EmbeddedStoreException {
    file = folder.resolve("store.mv");
    try (StoreFile store = StoreFile.open(file)) {
      GroupCommit commits = new GroupCommit(store);
      new Table("shop.system.indexes", store, commits)
          .insert(
              KeyEncoder.of("byEmail"),
              new Document("ns", "shop.orders")
                  .append("name", "byEmail")
                  .append("key", new Document("email", 1)));
      Table orders = new Table("shop.orders", store, commits);
      orders.openIndex(new IndexSpec("byEmail", List.of("email"), IndexSpec.Kind.LOOKUP));
      for (int n = 100; n < 100 + ORDERS; n++) {
        orders.insert(KeyEncoder.of("o" + n), order(n));
      }
      new Table("shop.meta", store, commits).insert(KeyEncoder.of("m"), new Document("_id", "m"));
      store.commit();
      store.sync();
    }
  }

  @Test
  void namesARecordWithAFlippedBitAndReadsAllOthers() throws Exception {
    flipLastOf("\0\0\0buyer150");
    Reading reading = read();
    assertThat(reading.damage()).containsExactly(new Damage(Damage.Kind.RECORD, "orders", "o150"));
    assertThat(reading.documents()).hasSize(ORDERS).doesNotContain(order(150));
    assertRefused("The record o150 in orders is damaged");
  }

  @Test
  void namesARecordWhoseKeyIsDamagedByItsOwnId() throws Exception {
    flipLastOf("\0\6so151");
    assertThat(read().damage()).contains(new Damage(Damage.Kind.RECORD, "orders", "o151"));
  }

  @Test
  void aDamagedIndexLosesNoRecord() throws Exception {
    flipLastOf("sbuyer150");
    Reading reading = read();
    assertThat(reading.damage())
        .containsExactly(new Damage(Damage.Kind.INDEX, "orders", "byEmail"));
    assertThat(reading.documents()).hasSize(ORDERS + 1);
    assertRefused("The index byEmail of orders is damaged");
  }

  @Test
  @Needs(POSIX)
  void findsDamageUnderAnOpenStoreThatHasTheRecordInMemory() throws Exception {
    StoreBackend backend = StoreBackend.open(file);
    try {
      assertThat(auditOf(backend)).isEmpty();
      flipLastOf("\0\0\0buyer150");
      assertThat(auditOf(backend)).containsExactly(List.of("RECORD", "orders", "o150"));
    } finally {
      backend.file().close();
    }
  }

  private static List<Object> auditOf(StoreBackend backend) {
    Document reply = backend.handleCommand(new EmbeddedChannel(), "shop", "audit", new Document());
    return List.copyOf((List<?>) reply.getOrDefault("damage", List.of("no answer")));
  }

  @Test
  void refusesAnEmptyOrMissingFile() throws Exception {
    Files.write(file, new byte[0]);
    assertRefused("is damaged");
    assertThat(file).isEmptyFile();
    Files.delete(file);
    assertRefused("is missing");
    assertRefused("is missing");
  }

  @Test
  void refusesAFileThatLostItsEndAfterACrash() throws Exception {
    StoreFile store = StoreFile.open(file);
    GroupCommit commits = new GroupCommit(store);
    Table orders = new Table("shop.orders", store, commits);
    for (int n = 0; n < 5; n++) {
      orders.insert(KeyEncoder.of("o" + n), order(n));
      store.commit();
      store.sync();
    }
    store.abandon();
    byte[] whole = Files.readAllBytes(file);
    for (int length = 0; length < whole.length; length += 2048) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThatThrownBy(this::read).as("cut at %d", length).hasMessageContaining("is damaged");
    }
  }

  @Test
  void noFlippedBitChangesTheRecordsUnnoticed() throws Exception {
    List<Document> sound = read().documents();
    byte[] whole = Files.readAllBytes(file);
    Random random = new Random(16);
    int noticed = 0;
    for (int round = 0; round < 200; round++) {
      byte[] bytes = whole.clone();
      int at = random.nextInt(bytes.length);
      bytes[at] ^= (byte) (1 << random.nextInt(8));
      Files.write(file, bytes);
      try {
        Reading reading = read();
        assertThat(sound.containsAll(reading.documents())).as("byte %d", at).isTrue();
        if (reading.damage().stream().anyMatch(Damage::losesRecords)) {
          noticed++;
        } else {
          assertThat(reading.documents().size()).as("byte %d", at).isEqualTo(sound.size());
        }
      } catch (EmbeddedStoreException e) {
        assertThat(e).hasMessageContaining("is damaged");
      }
    }
    assertThat(noticed).isPositive();
  }

  @Test
  void protectsAgainWhatAReleaseWithoutChecksumsWrote() throws Exception {
    try (MVStore old = new MVStore.Builder().fileName(file.toString()).open()) {
      MVMap<String, byte[]> meta =
          old.openMap(
              "shop.meta",
              new MVMap.Builder<String, byte[]>()
                  .keyType(StringDataType.INSTANCE)
                  .valueType(new BsonDataType()));
      for (String id : List.of("first", "second")) {
        meta.put(KeyEncoder.of(id), bsonOf(id));
      }
    }
    assertThat(read().damage()).isEmpty();
    StoreBackend.open(file).file().close();
    assertThat(read().documents()).hasSize(ORDERS + 3);

    flipLastOf("note of second");
    assertThat(read().damage()).containsExactly(new Damage(Damage.Kind.RECORD, "meta", "second"));
  }

  @Test
  void keepsItsManifestThroughRestarts() throws Exception {
    for (int n = 0; n < 3; n++) {
      StoreFile store = StoreFile.open(file);
      assertThat(store.isChecksummed()).isTrue();
      store.abandon();
      StoreBackend.open(file).file().close();
    }
  }

  private static byte[] bsonOf(String id) {
    var bytes =
        org.bson.RawBsonDocument.parse("{_id: '%s', note: 'note of %s'}".formatted(id, id))
            .getByteBuffer();
    return Arrays.copyOf(bytes.array(), bytes.remaining());
  }

  private static Document order(int n) {
    return new Document("_id", "o" + n).append("email", "buyer" + n + "@example.com");
  }

  /** In every copy that the file has of it. */
  private void flipLastOf(String text) throws IOException {
    String content = Files.readString(file, ISO_8859_1);
    int last = text.length() - 1;
    assertThat(content.contains(text)).isTrue();
    String flipped = text.substring(0, last) + (char) (text.charAt(last) ^ 0x40);
    Files.writeString(file, content.replace(text, flipped), ISO_8859_1);
  }

  private Reading read() throws EmbeddedStoreException {
    try (StoreReader reader = StoreReader.open(folder)) {
      List<Document> documents = new ArrayList<>();
      reader.copy("shop", (collection, bson) -> documents.add(Bson.decode(bson)));
      return new Reading(documents, reader.audit());
    }
  }

  private void assertRefused(String reason) {
    assertThatThrownBy(() -> EmbeddedStore.open(folder).close())
        .hasMessageContainingAll(reason, "restore a backup")
        .hasMessageNotContaining("\n");
  }
}
