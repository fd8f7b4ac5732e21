package dev.latchkey.server.services.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What every store of files must do. */
abstract class FileStoreContract {
  /** More than two of S3's parts. */
  private static final byte[] LARGE = new byte[(16 << 20) + 3];

  final FileId id = FileId.random();

  abstract FileStore store();

  /** Everything that it holds, finished or not. */
  abstract List<?> contents() throws IOException;

  @Test
  void aFileComesBackAsItWasWrittenUntilItIsDeleted() throws IOException {
    new Random(1).nextBytes(LARGE);
    store().write(id, new ByteArrayInputStream(LARGE));

    assertThat(store().sizeOf(id)).hasValue(LARGE.length);
    try (InputStream stored = store().read(id)) {
      assertThat(Arrays.equals(stored.readAllBytes(), LARGE)).isTrue();
    }
    store().delete(id);
    store().delete(id);
    assertThat(store().sizeOf(id)).isEmpty();
    assertThatThrownBy(() -> store().read(id)).isInstanceOf(NoSuchFileException.class);
  }

  @Test
  void aWriteThatFailsAtItsVeryEndLeavesWhatWasThere() throws IOException {
    store().write(id, new ByteArrayInputStream(new byte[] {1}));
    List<?> before = contents();
    InputStream failing =
        new HashingInput(new ByteArrayInputStream(LARGE), "SHA-256") {
          @Override
          protected void atEnd() throws IOException {
            throw new IOException("cut");
          }
        };

    assertThatThrownBy(() -> store().write(id, failing)).hasMessage("cut");

    assertThat(contents()).isEqualTo(before);
    assertThat(store().sizeOf(id)).hasValue(1);
  }

  @Test
  void clearingUpSparesAWriteThatIsUnderWay() throws IOException {
    store()
        .write(
            id,
            new HashingInput(new ByteArrayInputStream(new byte[5]), "SHA-256") {
              @Override
              protected void atEnd() throws IOException {
                store().removeUnfinished(Instant.now());
              }
            });
    assertThat(store().sizeOf(id)).hasValue(5);
  }
}
