package dev.latchkey.server.services.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderFileStoreTest extends FileStoreContract {
  @TempDir Path folder;

  @Override
  FileStore store() {
    return new FolderFileStore(folder);
  }

  @Override
  List<Path> contents() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  @Test
  void whatADeadServerLeftIsClearedAway() throws IOException {
    Files.writeString(folder.resolve(id.value() + "-1.part"), "half");
    store().removeUnfinished(Instant.now());
    assertThat(contents()).isEmpty();
  }
}
