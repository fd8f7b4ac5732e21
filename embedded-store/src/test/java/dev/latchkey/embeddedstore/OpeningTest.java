package dev.latchkey.embeddedstore;

import static dev.latchkey.testing.Prerequisite.POSIX;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.latchkey.disk.Folders;
import dev.latchkey.embeddedstore.file.EmbeddedStoreException;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Locale;
import java.util.Map;
import org.bson.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OpeningTest {
  @TempDir Path folder;

  @Test
  void refusesASecondServerAndLeavesTheFirstRunning() throws Exception {
    try (EmbeddedStore first = EmbeddedStore.open(folder)) {
      assertRefused(folder, "in use by another", "正被另一个");
      try (StoreProcess second = StoreProcess.start(folder)) {
        assertThat(second.firstLine()).contains("in use by another");
      }
      insert(first, 1);
    }
  }

  @Test
  void aReaderTakesAFileThatAServerHoldsForBusyAndNotForDamaged() throws Exception {
    try (StoreProcess server = StoreProcess.start(folder)) {
      assertThat(server.firstLine()).startsWith("mongodb://");
      assertThatExceptionOfType(EmbeddedStoreException.class)
          .isThrownBy(() -> StoreReader.open(folder).close())
          .withMessageContaining("in use by another");
    }
  }

  @Test
  void closesAnExistingFolderToOtherUsers() throws Exception {
    Path shared = Files.createDirectory(folder.resolve("shared"));
    if (Folders.isPosix(shared)) {
      Files.setPosixFilePermissions(shared, PosixFilePermissions.fromString("rwxrwxrwx"));
    }
    assertThat(Machine.isOwnerOnly(shared)).isFalse();
    EmbeddedStore.open(shared).close();
    assertOwnerOnly(shared);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Application Support",
        "port:1",
        "a-folder-name-that-is-far-too-long/for-the-hundred-or-so-bytes/that-a-unix-socket-address/has-room-for"
      })
  @Needs(POSIX)
  void servesAFolderWhosePathTheDriverCannotUse(String name) throws Exception {
    Path socket;
    try (EmbeddedStore store = EmbeddedStore.open(folder.resolve(name))) {
      socket = Path.of(store.address().getHosts().get(0));
      assertOwnerOnly(folder.resolve(name));
      assertOwnerOnly(socket.getParent());
      insert(store, 1);
    }
    assertThat(socket.getParent()).doesNotExist();
  }

  @Test
  void refusesAPathThatCannotBeAFolder() throws IOException {
    assertRefused(Files.createFile(folder.resolve("file")), "Cannot write to", "无法写入");
  }

  @Test
  void refusesAForeignFileAndLeavesItAlone() throws IOException {
    String content = "not a store\n".repeat(1000);
    Path file = Files.writeString(folder.resolve("store.mv"), content);
    assertRefused(folder, "is damaged", "已损坏");
    assertRefused(folder, "is damaged", "已损坏");
    assertThat(file).hasContent(content);
  }

  @Test
  void refusesATruncatedFileRatherThanServeAnOlderState() throws Exception {
    try (EmbeddedStore store = EmbeddedStore.open(folder)) {
      insert(store, 25);
    }
    try (FileChannel file = FileChannel.open(folder.resolve("store.mv"), WRITE)) {
      file.truncate(file.size() / 2);
    }
    assertRefused(folder, "is damaged", "已损坏");
    assertRefused(folder, "is damaged", "已损坏");
  }

  @Test
  void refusesADiskThatKeepsNoPermissions() throws IOException {
    URI zip = URI.create("jar:" + folder.resolve("disk.zip").toUri());
    try (FileSystem likeFat = FileSystems.newFileSystem(zip, Map.of("create", "true"))) {
      assertRefused(likeFat.getPath("data"), "to other users", "其他用户");
    }
  }

  private static void insert(EmbeddedStore store, int count) {
    try (StoreClient client = new StoreClient(store.address())) {
      for (int n = 0; n < count; n++) {
        client.orders().insertOne(new Document());
      }
      assertThat(client.orders().countDocuments()).isEqualTo(count);
    }
  }

  private static void assertOwnerOnly(Path path) throws IOException {
    assertThat(Machine.isOwnerOnly(path)).as("%s is owner-only", path).isTrue();
  }

  private static void assertRefused(Path path, String reason, String chinese) {
    assertThatExceptionOfType(EmbeddedStoreException.class)
        .isThrownBy(() -> EmbeddedStore.open(path).close())
        .withMessageContaining(reason)
        .withMessageNotContaining("\n")
        .satisfies(refusal -> assertThat(refusal.messageIn(Locale.CHINESE)).contains(chinese));
  }
}
