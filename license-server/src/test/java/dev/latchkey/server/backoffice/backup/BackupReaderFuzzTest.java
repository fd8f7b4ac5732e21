package dev.latchkey.server.backoffice.backup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.testing.Mutations;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.bson.BsonDocument;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackupReaderFuzzTest {
  private static final List<BsonDocument> ORDERS =
      List.of(
          BsonDocument.parse("{_id: 'A1', buyer: '李伟', price: {$numberLong: '990'}}"),
          BsonDocument.parse("{_id: 'A2', paidAt: {$date: 1706630400000}, refunds: [{part: 1}]}"));

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDamagedBackupGivesTheSameDocumentsOrARefusal(boolean unpacked) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    BackupWriter writer = new BackupWriter(packed, Instant.EPOCH);
    ORDERS.forEach(order -> writer.add("orders", order));
    writer.finish();
    byte[] good =
        unpacked
            ? new GZIPInputStream(new ByteArrayInputStream(packed.toByteArray())).readAllBytes()
            : packed.toByteArray();
    Mutations mutations = new Mutations(1);

    assertThat(read(good)).isEqualTo(ORDERS);
    for (int i = 0; i < 500; i++) {
      try {
        assertThat(read(mutations.of(good))).isEqualTo(ORDERS);
      } catch (StartRefused refused) {
        assertThat(refused).hasMessageContaining("shop.backup");
      }
    }
  }

  private List<BsonDocument> read(byte[] backup) throws IOException {
    List<BsonDocument> documents = new ArrayList<>();
    BackupReader.read(
        Files.write(folder.resolve("shop.backup"), backup),
        (collection, document) -> documents.add(document));
    return documents;
  }
}
