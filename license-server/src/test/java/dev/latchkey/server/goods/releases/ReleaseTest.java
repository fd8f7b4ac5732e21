package dev.latchkey.server.goods.releases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Http;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A release's way from a draft to its withdrawal. */
@QuarkusTest
class ReleaseTest extends ReleaseFixture {
  @Test
  void onlyAPublishedReleaseIsOfferedOrDownloaded() {
    String file = "/download/" + app + "/1.1.0/windows-x64/setup.exe";
    draft("1.1", Map.of());
    assertThat(admin.post(at("1.1") + "/publish", "{}").outcome())
        .isEqualTo("409 release_not_ready");
    upload("1.1", "setup.exe", "windows-x64", "abc").expect(200);
    assertThat(offered(Map.of())).isEmpty();
    assertThat(http.get(file).outcome()).isEqualTo("404 release_unknown");
    assertThat(admin.get(at("1.1") + "/files/setup.exe").body()).isEqualTo("abc");

    for (int repeat = 0; repeat < 2; repeat++) {
      admin.post(at("v1.1.0") + "/publish", "{}").expect(200);
    }
    assertThat(offered(Map.of())).isEqualTo("1.1");
    assertThat(http.get(file).body()).isEqualTo("abc");

    admin.post(at("1.1") + "/withdraw", "{}").expect(200);
    assertThat(offered(Map.of())).isEmpty();
    assertThat(http.get(file).outcome()).isEqualTo("404 release_unknown");
  }

  @Test
  void aPublishedFileNeverChangesEvenAfterAWithdrawal() throws IOException {
    publish("1.1", Map.of());
    admin.post(at("1.1") + "/withdraw", "{}").expect(200);
    Set<Path> before = storedFiles();
    Map<String, ?> elsewhere =
        Map.of(
            "url",
            "https://cdn.example.com/a",
            "platform",
            "windows-x64",
            "size",
            9,
            "sha256",
            admin.get(at("1.1")).text("files/0/sha256"));

    assertThat(
            List.of(
                upload("1.1", "setup.exe", "windows-x64", "other 1.1"),
                upload("1.1.0", "setup.exe", "windows-x64", "longer than before"),
                upload("1.1", "renamed.exe", "windows-x64", "other"),
                admin.put(at("1.1") + "/files/setup.exe/url", elsewhere),
                admin.send("DELETE", at("1.1") + "/files/setup.exe", BYTES, ""),
                admin.send("DELETE", at("1.1"), BYTES, "")))
        .map(Reply::outcome)
        .containsOnly("409 release_published");

    upload("1.1", "setup.exe", "windows-x64", "setup 1.1").expect(200);
    assertThat(admin.get(at("1.1") + "/files/setup.exe").body()).isEqualTo("setup 1.1");
    assertThat(admin.get(at("1.1")).text("files/0/signature")).isEqualTo("signed");
    assertThat(storedFiles()).isEqualTo(before);
  }

  @Test
  void aChangeKeepsWhatItDoesNotNameAndAnOldFormMakesNoSecondRelease() {
    publish("1.1", Map.of("access", LICENSED, "notes", Map.of("en", "Faster", "zh", "更快")));

    Reply changed =
        admin
            .put(at("1.1"), Map.of("rollout", 10, "notes", Map.of("en", "Much faster")))
            .expect(200);
    Reply again = admin.with("If-None-Match", "*").put(at("1.1.0"), Map.of("date", "2020-01-01"));

    assertThat(List.of("state", "access", "notes/zh", "rollout", "date"))
        .map(changed::text)
        .containsExactly("published", LICENSED, "更快", "10", today.toString());
    assertThat(again.expect(400).text("detail")).contains("exists already");
  }

  @Test
  void aDraftsFilesGoWhenTheyAreReplacedOrItIsDeleted() throws IOException {
    Set<Path> before = storedFiles();
    draft("1.1", Map.of());
    upload("1.1", "first.exe", "windows-x64", "a").expect(200);
    upload("1.1", "second.exe", "windows-x64", "b").expect(200);
    assertThat(admin.get(at("1.1")).json().findValuesAsText("name")).containsExactly("second.exe");
    assertThat(storedFiles()).hasSize(before.size() + 1);

    admin.send("DELETE", at("1.1"), BYTES, "").expect(204);

    assertThat(storedFiles()).isEqualTo(before);
  }

  @Test
  void aFileNeverTakesTheNameOfAnotherPlatforms() {
    draft("1.1", Map.of());
    upload("1.1", "setup.exe", "windows-x64", "a").expect(200);
    assertThat(upload("1.1", "setup.exe", "windows-arm64", "b").expect(400).text("detail"))
        .contains("for windows-x64");
  }

  @Test
  void uploadsAtOnceAreAllKept() throws Exception {
    draft("1.1", Map.of());
    Machine.race(
        5, turn -> upload("1.1", "setup.f" + turn, "linux-x64", "file " + turn).expect(200));
    assertThat(admin.get(at("1.1")).json().get("files")).hasSize(5);
  }

  @Test
  void aKeyForReleasesCanDoNothingElse() {
    Http key =
        stranger()
            .bearer(
                admin
                    .post(
                        "/api/v1/admin/api-keys",
                        Map.of("name", "CI", "scopes", List.of("releases")))
                    .expect(201)
                    .text("key"));
    key.put(at("1.1"), Map.of("date", "2027-01-01")).expect(200);
    assertThat(List.of("orders", "products", "api-keys", "customer?email=" + email, "audit"))
        .map(path -> key.get("/api/v1/admin/" + path).status())
        .containsOnly(403);
  }

  @Test
  void badInputNamesItsCause() {
    String day = today.toString();
    Map.of(
            admin.put(at("1"), Map.of("date", day)), "two to four numbers",
            admin.put(at("1.1"), Map.of()), "date",
            admin.put(at("1.1"), Map.of("date", day, "channel", "Beta 1")), "A channel is",
            admin.put(at("1.1"), Map.of("date", day, "access", "private")), "licensed",
            admin.put(at("1.1"), Map.of("date", day, "rollout", 101)), "rollout",
            admin.put(at("1.1"), Map.of("date", day, "notes", "x".repeat(10_001))), "Shorten them",
            admin.put(at("1.1").replace(app, "typo"), Map.of("date", day)),
                "No product has the app typo")
        .forEach((reply, cause) -> assertThat(reply.text("detail")).contains(cause));
    assertThat(admin.get(at("")).json()).isEmpty();
  }
}
