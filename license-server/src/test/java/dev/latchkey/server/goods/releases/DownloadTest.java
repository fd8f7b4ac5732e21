package dev.latchkey.server.goods.releases;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

@QuarkusTest
class DownloadTest extends ReleaseFixture {
  @Test
  void rangesAndValidatorsWorkAsHttpSays() {
    publish("1.1", Map.of());
    JsonNode release = check(Map.of()).get("release");
    String url = release.get("url").asText();
    String tag = follow(http, url).header("ETag");
    assertThat(tag).contains(release.get("sha256").asText());

    Map.of(
            "bytes=6-", "206 bytes 6-8/9 1.1",
            "bytes=0-4", "206 bytes 0-4/9 setup",
            "bytes=-3", "206 bytes 6-8/9 1.1",
            "bytes=8-99", "206 bytes 8-8/9 1",
            "bytes=9-", "416 bytes */9 ",
            "bytes=5-2", "200  setup 1.1",
            "bytes=0-1,3-4", "200  setup 1.1")
        .forEach(
            (range, expected) -> {
              Reply reply = follow(http.with("Range", range).with("If-Range", tag), url);
              assertThat(reply.status() + " " + reply.header("Content-Range") + " " + reply.body())
                  .isEqualTo(expected);
            });
    follow(http.with("Range", "bytes=6-").with("If-Range", "\"other\""), url).expect(200);
    follow(http.with("If-None-Match", tag), url).expect(304);
    Reply head =
        http.send("HEAD", URI.create(url).getPath().substring("/shop".length()), BYTES, "");
    assertThat(head.expect(200).header("Content-Length")).isEqualTo("9");
  }

  @Test
  void aNameIsOnlyEverAnAttachmentsName() {
    draft("1.1", Map.of());
    upload("1.1", "%E5%AE%89%E8%A3%85%20a+b%25.html", "windows-x64", "<script>").expect(200);
    admin.post(at("1.1") + "/publish", "{}").expect(200);

    Reply file = follow(http, check(Map.of()).at("/release/url").asText()).expect(200);

    assertThat(file.header("Content-Type")).isEqualTo(BYTES);
    assertThat(file.header("Content-Disposition"))
        .startsWith("attachment;")
        .endsWith("UTF-8''%E5%AE%89%E8%A3%85%20a%2Bb%25.html");
  }

  @Test
  void aLinkToALicensedFileHoldsNoCodeAndIsGoodForThatFileForAnHour() {
    publish("1.1", Map.of("access", LICENSED));
    publish("1.2", tooLate());
    upload("1.1", "setup.dmg", "macos-arm64", "mac").expect(200);
    String code = buy();
    String url = check(Map.of("key", code)).at("/release/url").asText();

    assertThat(url).doesNotContainIgnoringCase(code.substring(0, 9));
    assertThat(follow(stranger(), url).body()).isEqualTo("setup 1.1");
    assertThat(
            List.of(
                url.substring(0, url.indexOf('?')),
                url.replace("1.1.0", "1.2.0"),
                url.replace("windows-x64/setup.exe", "macos-arm64/setup.dmg"),
                url.replace("expires=1", "expires=2")))
        .map(changed -> follow(http, changed).outcome())
        .containsOnly("403 link_expired");

    world.clock.advance(Duration.ofMinutes(61));
    assertThat(follow(http, url).outcome()).isEqualTo("403 link_expired");
    follow(http.bearer(code), url).expect(200);
    follow(http.bearer(code), url.replace("1.1.0", "1.2.0")).expect(403);
  }

  @Test
  void anOutsideFileIsARedirectUnderTheSameRules() {
    draft("1.1", Map.of("access", LICENSED));
    Map<String, Object> file =
        new HashMap<>(
            Map.of(
                "url",
                "http://cdn.example.com/a.exe",
                "platform",
                "windows-x64",
                "size",
                5,
                "sha256",
                "A".repeat(64)));
    assertThat(admin.put(at("1.1") + "/files/a.exe/url", file).text("detail")).contains("https://");
    file.put("url", "https://cdn.example.com/a.exe");
    admin.put(at("1.1") + "/files/a.exe/url", file).expect(200);
    admin.post(at("1.1") + "/publish", "{}").expect(200);

    JsonNode release = check(Map.of("key", buy())).get("release");

    assertThat(release.get("sha256").asText()).isEqualTo("a".repeat(64));
    assertThat(follow(http, release.get("url").asText()).expect(302).header("Location"))
        .isEqualTo(file.get("url"));
    http.get("/download/" + app + "/1.1.0/windows-x64/a.exe").expect(403);
  }

  @Test
  void aLostFileSaysSoAndIsMendedByUploadingItAgain() throws IOException {
    Set<Path> before = storedFiles();
    publish("1.1", Map.of());
    Files.delete(
        storedFiles().stream().filter(file -> !before.contains(file)).findFirst().orElseThrow());
    String url = check(Map.of()).at("/release/url").asText();
    assertThat(follow(http, url).outcome()).isEqualTo("503 files_unavailable");

    upload("1.1", "setup.exe", "windows-x64", "setup 1.1").expect(200);

    assertThat(follow(http, url).body()).isEqualTo("setup 1.1");
  }
}
