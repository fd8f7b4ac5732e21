package dev.latchkey.server.goods.releases;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.server.harness.TestWorld;
import dev.latchkey.testing.Reply;
import dev.latchkey.testing.SlowClient;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Whatever goes wrong with an upload, it says why and leaves nothing behind. */
@QuarkusTest
class UploadTest extends ReleaseFixture {
  private Set<Path> before;

  @BeforeEach
  void beginDraft() throws IOException {
    draft("1.1", Map.of());
    before = storedFiles();
  }

  @Test
  void aFileOfAnyTypeIsHashedAsItArrivesAlsoInChunks() throws IOException {
    String content = "0123456789".repeat(300_000);
    for (String type : List.of(BYTES, "application/json", "application/x-www-form-urlencoded")) {
      Reply reply =
          admin.send(
              "PUT",
              at("1.1") + "/files/a.zip?platform=linux-x64",
              type,
              HttpRequest.BodyPublishers.fromPublisher(
                  HttpRequest.BodyPublishers.ofString(content)));
      assertThat(reply.expect(200).text("size")).as(type).isEqualTo("3000000");
      assertThat(reply.text("sha256"))
          .isEqualTo(HexFormat.of().formatHex(Bytes.sha256(content.getBytes(UTF_8))));
    }
    assertThat(storedFiles()).hasSize(before.size() + 1);
  }

  @Test
  void aCutUploadIsLoggedAndDropped() throws IOException {
    try (SlowClient client = begin(1_000_000)) {
      client.send("x".repeat(300_000));
      eventually().until(() -> !storedFiles().equals(before));
    }
    eventually()
        .until(() -> world.log().contains("An upload broke off") && storedFiles().equals(before));
    assertNothingKept();
  }

  @Test
  void moreThanFourGigabytesAreRefusedBeforeTheyAreSent() throws IOException {
    try (SlowClient client = begin((4L << 30) + 1)) {
      StringBuilder reply = new StringBuilder();
      while (reply.indexOf("}") < 0) {
        reply.append(client.read(1));
      }
      assertThat(reply).contains("413", "up to 4 GB");
    }
    assertNothingKept();
  }

  @Test
  void aDraftThatIsDeletedMeanwhileTakesNoFile() throws IOException {
    try (SlowClient client = begin(2)) {
      client.send("x");
      eventually().until(() -> !storedFiles().equals(before));
      admin.send("DELETE", at("1.1"), BYTES, "").expect(204);
      assertThat(client.send("x").readRest()).contains("release_unknown");
    }
    assertThat(storedFiles()).isEqualTo(before);
  }

  @Test
  void aWrongFileIsRefusedWithTheReason() throws IOException {
    Map.of(
            upload("1.1", "a.exe", "windows-x64", ""), "empty",
            upload("1.1", "a.exe", "windows", "x"), "such as windows-x64",
            upload("1.1", "a.exe", "windows-x64&sha256=" + "0".repeat(64), "x"),
                "not the one you gave",
            upload("1.1", "a".repeat(121), "windows-x64", "x"), "120",
            admin.send(
                    "PUT",
                    at("1.1") + "/files/a.exe?platform=windows-x64",
                    "multipart/form-data; boundary=b",
                    "--b--"),
                "not inside a form")
        .forEach((reply, cause) -> assertThat(reply.expect(400).text("detail")).contains(cause));
    upload("1.1", "a%0D%0Ab.exe", "windows-x64", "x").expect(400);
    assertThat(List.of("..%2F..%2Fmaster.key", "C:%5Ca.exe", "a.exe;b", "a%3B.exe", "a.exe."))
        .map(name -> upload("1.1", name, "windows-x64", "x").text("detail"))
        .allMatch(detail -> detail.endsWith("Rename the file."));
    assertNothingKept();
  }

  private SlowClient begin(long length) throws IOException {
    return new SlowClient(root.getPort())
        .begin(
            "PUT " + at("1.1") + "/files/a.exe?platform=windows-x64",
            "Authorization: Bearer " + TestWorld.ADMIN_TOKEN,
            "Accept-Language: en",
            "Content-Length: " + length);
  }

  private void assertNothingKept() throws IOException {
    assertThat(admin.get(at("1.1")).json().get("files")).isEmpty();
    assertThat(storedFiles()).isEqualTo(before);
  }
}
