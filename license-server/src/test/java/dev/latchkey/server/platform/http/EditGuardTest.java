package dev.latchkey.server.platform.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Forms of the console that were opened before somebody else saved. */
@QuarkusTest
class EditGuardTest extends ServerTest {
  private static final String SELLER = "/api/v1/admin/settings/seller";

  @AfterEach
  void clearTheSeller() {
    admin.put(SELLER, Map.of()).expect(200);
  }

  @Test
  void anOlderTabCannotPutASettingBack() {
    Http olderTab = tabOn("/console/settings/seller", "#settings-seller");
    tabOn("/console/settings/seller", "#settings-seller").put(SELLER, named("New")).expect(200);

    assertThat(olderTab.put(SELLER, named("Old")).outcome()).isEqualTo("412 edit_conflict");
    assertThat(admin.get(SELLER).text("0/value")).isEqualTo("New");
    tabOn("/console/settings/seller", "#settings-seller").put(SELLER, named("Old")).expect(200);
  }

  @Test
  void anOlderTabCannotReplaceASecretThatItNeverSaw() {
    String route = "/api/v1/admin/settings/upay";
    Function<String, Map<String, String>> withKey =
        key -> Map.of("UPAY_BASE_URL", "http://127.0.0.1:9", "UPAY_SECRET_KEY", key);
    try {
      admin.put(route, withKey.apply("first-secret")).expect(200);
      Http olderTab = tabOn("/console/settings/upay", "#settings-upay");
      admin.put(route, withKey.apply("second-secret")).expect(200);

      assertThat(olderTab.put(route, withKey.apply("third-secret")).outcome())
          .isEqualTo("412 edit_conflict");
    } finally {
      admin.put(route, Map.of());
    }
  }

  @Test
  void ofTabsThatSaveAtOnceOneWins() {
    Http tab = tabOn("/console/settings/seller", "#settings-seller");
    List<CompletableFuture<Reply>> saves =
        IntStream.range(0, 8)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () -> tab.put(SELLER, named("Seller " + i)),
                        task -> new Thread(task).start()))
            .toList();

    assertThat(saves.stream().map(CompletableFuture::join).filter(reply -> reply.status() != 412))
        .singleElement()
        .satisfies(
            won -> assertThat(admin.get(SELLER).text("0/value")).isEqualTo(won.text("0/value")));
  }

  @Test
  void aRefusedSaveLeavesTheTabUsableAndNamesItsField() {
    Http tab = tabOn("/console/settings/seller", "#settings-seller");
    Reply refused = tab.put(SELLER, named("x".repeat(2_000))).expect(400);

    assertThat(refused.text("field")).isEqualTo("LATCHKEY_SELLER_NAME");
    assertThat(refused.text("detail")).contains("LATCHKEY_SELLER_NAME");
    assertThat(refused.text("hint")).contains("“Legal name”").doesNotContain("LATCHKEY");
    tab.put(SELLER, named("Short")).expect(200);
  }

  @Test
  void anOlderTabCannotPutARoleBack() {
    String member = staff("support").email();
    String change = "/api/v1/admin/staff/change";
    Http olderTab = tabOn("/console/staff", "form.role:has([value='" + member + "'])");
    admin.post(change, Map.of("email", member, "role", "finance")).expect(200);

    assertThat(olderTab.post(change, Map.of("email", member, "role", "owner")).outcome())
        .isEqualTo("412 edit_conflict");
  }

  @Test
  void anOlderTabNeitherEditsNorPublishesARelease() {
    product("{\"seats\": 1}");
    String release = "/api/v1/admin/apps/app/releases/71.0";
    admin.put(release, Map.of("date", "2026-01-01")).expect(200);
    String page = "/console/releases?app=app&version=71.0";
    Http editing = tabOn(page, "#details");
    Http publishing = tabOn(page, "#publish");
    tabOn(page, "#details").put(release, Map.of("access", "licensed")).expect(200);

    assertThat(editing.put(release, Map.of("access", "public")).outcome())
        .isEqualTo("412 edit_conflict");
    assertThat(publishing.post(release + "/publish", Map.of()).outcome())
        .isEqualTo("412 edit_conflict");
    admin.send("DELETE", release, "application/json", "").expect(204);
  }

  private Http tabOn(String page, String form) {
    String revision =
        Jsoup.parse(admin.get(page).expect(200).body()).expectFirst(form).attr("data-revision");
    return admin.with("If-Match", '"' + revision + '"');
  }

  private static Map<String, String> named(String name) {
    return Map.of("LATCHKEY_SELLER_NAME", name);
  }
}
