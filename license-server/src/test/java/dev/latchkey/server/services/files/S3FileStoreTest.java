package dev.latchkey.server.services.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Prerequisite;
import dev.latchkey.testing.Reply;
import dev.latchkey.testing.S3Server;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Needs(Prerequisite.SEAWEEDFS)
@Lengthy
class S3FileStoreTest extends FileStoreContract {
  private static S3Server server;
  private static FileStore store;

  @BeforeAll
  static void startServer(@TempDir Path folder) throws IOException, InterruptedException {
    server = new S3Server(folder);
    store = FileStore.of(new Environment(server.settings("files")));
  }

  @AfterAll
  static void stopServer() {
    store.close();
    server.close();
  }

  @Override
  FileStore store() {
    return store;
  }

  @Override
  List<String> contents() {
    return Stream.of("files", ".uploads").flatMap(prefix -> server.list(prefix).stream()).toList();
  }

  @Test
  void aLinkGivesRangesOfOneFileUnderItsName() throws IOException {
    store.write(id, new ByteArrayInputStream("0123456789".getBytes(UTF_8)));
    URI link = ((FileStore.Remote) store.locate(id, FileReply.disposition("a b.exe"), false)).url();
    Http browser = new Http(link);

    Reply part = browser.with("Range", "bytes=7-").get(link).expect(206);

    // A browser adds no header of S3's.
    assertThat(link.getQuery()).contains("X-Amz-SignedHeaders=host&");
    assertThat(part.body()).isEqualTo("789");
    assertThat(part.header("Content-Disposition")).contains("a b.exe");
    browser.with("If-None-Match", part.header("ETag")).get(link).expect(304);
    browser.get(link.getPath()).expect(403);
    browser
        .get(URI.create(link.toString().replace(id.value(), FileId.random().value())))
        .expect(403);
  }

  @Test
  void aWrongSecretIsAFailureAndNeverAMissingFile() {
    Map<String, String> settings = new HashMap<>(server.settings("files"));
    settings.put("LATCHKEY_S3_SECRET_KEY", "not-the-secret");
    try (FileStore locked = FileStore.of(new Environment(settings))) {
      assertThatThrownBy(() -> locked.sizeOf(id))
          .isInstanceOf(IOException.class)
          .hasMessageNotContaining("not-the-secret");
    }
  }
}
