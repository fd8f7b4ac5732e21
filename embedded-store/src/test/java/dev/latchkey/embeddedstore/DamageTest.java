package dev.latchkey.embeddedstore;

import static dev.latchkey.testing.Prerequisite.POSIX;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.MongoException;
import com.mongodb.client.model.Filters;
import de.bwaldvogel.mongo.bson.Document;
import dev.latchkey.embeddedstore.file.Damage;
import dev.latchkey.embeddedstore.file.EmbeddedStoreException;
import dev.latchkey.embeddedstore.file.FileOpener;
import dev.latchkey.embeddedstore.file.GroupCommit;
import dev.latchkey.embeddedstore.file.StoreFile;
import dev.latchkey.embeddedstore.tables.Bson;
import dev.latchkey.embeddedstore.tables.BsonDataType;
import dev.latchkey.embeddedstore.tables.IndexSpec;
import dev.latchkey.embeddedstore.tables.KeyEncoder;
import dev.latchkey.embeddedstore.tables.Table;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.bson.RawBsonDocument;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.type.StringDataType;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DamageTest {
  private static final int ORDERS = 120;

  @TempDir Path folder;
  private Path file;

  private record Reading(List<Document> documents, List<Damage> damage) {}

  @BeforeEach
  void fill() throws EmbeddedStoreException {
    file = folder.resolve("store.mv");
    try (StoreFile store = FileOpener.open(file)) {
      GroupCommit commits = new GroupCommit(store);
      new Table("shop.system.indexes", store, commits)
          .insert(
              KeyEncoder.of("byEmail"),
              new Document("ns", "shop.orders")
                  .append("name", "byEmail")
                  .append("key", new Document("email", 1)));
      new Table("shop.system.namespaces", store, commits)
          .insert(KeyEncoder.of("shop.orders"), new Document("name", "shop.orders"));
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

  /** The launcher ends a JVM that runs out of memory, so catching the error would not help. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void believesNoDamagedLength(boolean checksums) throws Exception {
    if (!checksums) {
      removeChecksums();
    }
    replace("\0\0\0buyer150", "\u00ff\u00ff\u007fbuyer150");
    replace("\0\6so219\0", "\0\u00ff\u00ff\u00ff\u00ff\7\0\0");
    assertThat(read().damage())
        .contains(new Damage(Damage.Kind.RECORD, "orders", "o150"))
        .extracting(Damage::kind)
        .contains(Damage.Kind.UNREADABLE);
  }

  @Test
  void anIndexRevealsAnAlteredAddressFromBeforeChecksums() throws Exception {
    removeChecksums();
    assertThat(read().damage()).isEmpty();
    flipLastOf("\0\0\0buyer150");
    Reading reading = read();
    assertThat(reading.damage())
        .containsExactly(new Damage(Damage.Kind.DOUBTFUL, "orders", "o150"))
        .allMatch(Damage::losesRecords);
    assertThat(reading.documents()).hasSize(ORDERS + 1);
    assertRefused("The record o150 in orders contradicts an index");
  }

  @Test
  void anOpenStoreServesAllButADamagedRecordAndNoWholeSnapshot() throws Exception {
    flipLastOf("\0\0\0buyer150");
    // Which does not look for damage first.
    try (EmbeddedStore store = EmbeddedStore.openToRead(folder);
        StoreClient client = new StoreClient(store.address())) {
      assertThat(client.orders().find(Filters.eq("o151"))).hasSize(1);
      assertThatThrownBy(() -> client.orders().find(Filters.eq("o150")).first())
          .isInstanceOf(MongoException.class)
          .hasMessageContaining("The record o150 in orders is damaged");

      assertThat(endOfSnapshot(client, "{snapshot: 'next', pastDamage: true}").get("damage"))
          .isEqualTo(List.of(List.of("RECORD", "orders", "o150")));
      // As the backup command of an earlier release asks.
      assertThatThrownBy(() -> endOfSnapshot(client, "{snapshot: 'next'}"))
          .hasMessageContaining("The record o150 in orders is damaged");
    }
  }

  private static org.bson.Document endOfSnapshot(StoreClient client, String next) {
    client.database().runCommand(RawBsonDocument.parse("{snapshot: 'begin'}"));
    org.bson.Document batch;
    do {
      batch = client.database().runCommand(RawBsonDocument.parse(next));
    } while (!batch.getList("documents", Object.class).isEmpty());
    return batch;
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
    try (EmbeddedStore store = EmbeddedStore.open(folder);
        StoreClient client = new StoreClient(store.address())) {
      assertThat(client.audit()).isEmpty();
      flipLastOf("\0\0\0buyer150");
      assertThat(client.audit()).containsExactly(List.of("RECORD", "orders", "o150"));
      Files.delete(file);
      assertThat(client.audit()).containsExactly(List.of("FILE", "", ""));
    }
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
    StoreFile store = FileOpener.open(file);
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
  @Slow
  void noFlippedBitChangesTheRecordsUnnoticed() throws Exception {
    List<Document> sound = read().documents();
    byte[] whole = Files.readAllBytes(file);
    Random random = new Random(16);
    int noticed = 0;
    for (int round = 0; round < 1_000; round++) {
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
  void refusesATableOfContentsThatLeadsInACircle() throws Exception {
    try (StoreFile store = FileOpener.open(file)) {
      // Enough for the table of contents to have pages below its first.
      for (int n = 0; n < 200; n++) {
        store.openMap("shop.orders$" + n, new BsonDataType()).put("key", new byte[0]);
      }
      store.commit();
    }
    byte[] bytes = Files.readAllBytes(file);
    int chunk = (int) hexField(bytes, 0, "block") * 4096;
    int firstPage = chunk + DataUtils.getPageOffset(hexField(bytes, chunk, "root"));
    // Its first pointer now names a chunk that would be listed on the page that it points to.
    bytes[firstPage + 12] ^= 1;
    Files.write(file, bytes);

    assertRefused("is damaged");
  }

  @Test
  void protectsAgainWhatAReleaseWithoutChecksumsWrote() throws Exception {
    try (MVStore old = new MVStore.Builder().fileName(file.toString()).open()) {
      MVMap<String, byte[]> meta = documentsIn(old, "shop.meta");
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
      StoreFile store = FileOpener.open(file);
      assertThat(store.isChecksummed()).isTrue();
      store.abandon();
      StoreBackend.open(file).file().close();
    }
  }

  /** Leaves the orders as an earlier release would have written them. */
  private void removeChecksums() {
    try (MVStore old = new MVStore.Builder().fileName(file.toString()).pageSplitSize(4096).open()) {
      MVMap<String, byte[]> orders = documentsIn(old, "shop.orders");
      orders.forEach((key, stored) -> orders.put(key, Arrays.copyOf(stored, stored.length - 5)));
    }
  }

  private static MVMap<String, byte[]> documentsIn(MVStore store, String table) {
    return store.openMap(
        table,
        new MVMap.Builder<String, byte[]>()
            .keyType(StringDataType.INSTANCE)
            .valueType(new BsonDataType()));
  }

  private static long hexField(byte[] file, int header, String name) {
    String line = new String(file, header, 256, ISO_8859_1).lines().findFirst().orElseThrow();
    return DataUtils.readHexLong(DataUtils.parseMap(line.strip()), name, 0);
  }

  private static byte[] bsonOf(String id) {
    var bytes =
        RawBsonDocument.parse("{_id: '%s', note: 'note of %s'}".formatted(id, id)).getByteBuffer();
    return Arrays.copyOf(bytes.array(), bytes.remaining());
  }

  private static Document order(int n) {
    return new Document("_id", "o" + n).append("email", "buyer" + n + "@example.com");
  }

  private void flipLastOf(String text) throws IOException {
    int last = text.length() - 1;
    replace(text, text.substring(0, last) + (char) (text.charAt(last) ^ 0x40));
  }

  /** In every copy that the file has of it. */
  private void replace(String text, String harmed) throws IOException {
    String content = Files.readString(file, ISO_8859_1);
    assertThat(content.contains(text)).isTrue();
    Files.writeString(file, content.replace(text, harmed), ISO_8859_1);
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
