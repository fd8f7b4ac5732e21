package dev.latchkey.server.goods.releases;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.Hardware;
import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.protocol.OfflineRequest;
import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.protocol.release.Build;
import dev.latchkey.protocol.token.InvalidTokenException;
import dev.latchkey.protocol.token.ServerKey;
import dev.latchkey.protocol.token.TokenVerifier;
import dev.latchkey.protocol.token.UpdateClaims;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Who is offered which release. */
@QuarkusTest
class UpdateTest extends ReleaseFixture {
  @Test
  void theAnswerIsSignedForItsNonceAndIsNoLicense() throws InvalidTokenException {
    publish("1.1", Map.of("notes", Map.of("en", "**Faster** <b>", "zh", "更快")));
    String key =
        http.get("/api/v1/apps/" + app + "/latchkey.properties")
            .body()
            .replaceAll("(?s).*publicKey=(\\S+).*", "$1");
    TokenVerifier verifier = new TokenVerifier(ServerKey.parse(key), app, "device");
    Map<String, String> body = Map.of("version", "1.0", "platform", "windows-x64", "nonce", "n1");
    String token = http.post("/api/v1/apps/" + app + "/updates", body).text("token");

    UpdateClaims.Offered release = verifier.update(token, "n1").claims().release();

    assertThat(
            List.of(release.version().text(), release.notes(), release.signature(), release.size()))
        .containsExactly("1.1", "Faster <b>", "signed", 9L);
    assertThatThrownBy(() -> verifier.update(token, "n2"))
        .isInstanceOf(InvalidTokenException.class);
    assertThatThrownBy(() -> verifier.license(token, "n1"))
        .isInstanceOf(InvalidTokenException.class);
    http = http.with("Accept-Language", "zh");
    assertThat(check(Map.of()).at("/release/notes").asText()).isEqualTo("更快");
  }

  @Test
  void theNewestOfTheCallersChannelAndPlatformIsOfferedAndNeverAnOlderOne() {
    publish("1.10", Map.of());
    publish("1.9", Map.of());
    publish("2.0-beta.1", Map.of("channel", "beta"));
    upload("1.9", "a.deb", "linux-x64", "deb").expect(200);
    upload("1.9", "a.rpm", "linux-x64", "rpm").expect(200);

    assertThat(offered(Map.of())).isEqualTo("1.10");
    assertThat(offered(Map.of("channel", "beta"))).isEqualTo("2.0-beta.1");
    assertThat(offered(Map.of("platform", "windows-arm64"))).isEqualTo("1.10");
    assertThat(
            check(Map.of("platform", "linux-x64", "formats", List.of("rpm")))
                .at("/release/name")
                .asText())
        .isEqualTo("a.rpm");
    assertThat(
            List.of(
                Map.of("version", "1.10.0"),
                Map.of("version", "2.0-beta.1"),
                Map.of("platform", "macos-x64")))
        .noneMatch(caller -> check(caller).has("release"));
  }

  @Test
  void anotherSystemsPackageHidesNoOlderVersion() {
    publish("1.2", Map.of());
    publish("1.3", Map.of());
    upload("1.2", "a.deb", "linux-x64", "deb").expect(200);
    upload("1.3", "a.rpm", "linux-x64", "rpm").expect(200);
    Map<String, ?> debian = Map.of("platform", "linux-x64", "formats", List.of("deb"));
    assertThat(offered(debian)).isEqualTo("1.2");

    upload("1.3", "a.AppImage", "linux-x64", "any").expect(200);
    assertThat(check(debian).at("/release/name").asText()).isEqualTo("a.AppImage");
  }

  @Test
  void aShareOfDevicesComesFirstAndNoneDropsOutAsItGrows() {
    publish("1.1", Map.of());
    publish("1.2", Map.of("rollout", 20));
    List<String> first = devicesOffered("1.2");
    admin.put(at("1.2"), Map.of("rollout", 70)).expect(200);

    assertThat(first).hasSizeBetween(4, 40);
    assertThat(devicesOffered("1.2")).containsAll(first).hasSizeBetween(45, 92);
    assertThat(offered(Map.of())).isEqualTo("1.1");
  }

  @Test
  void anUncoveredVersionIsAnnouncedWithItsPriceUntilTheLicenseIsRenewed() {
    String renewal =
        sell(
            "renewal", "\"change\": {\"of\": [\"%s\"], \"updates\": \"P2Y\"}".formatted(productId));
    publish("1.1", Map.of("access", LICENSED));
    publish("2.0", Map.of("date", today.plusYears(2).toString()));
    String code = buy();
    seat(code, "1.0").expect(200);
    Map<String, ?> owner = Map.of("key", code, "device", Map.of("id", "desk"));

    JsonNode answer = check(owner);
    assertThat(answer.at("/release/version").asText()).isEqualTo("1.1");
    assertThat(answer.at("/uncovered/version").asText()).isEqualTo("2.0");
    assertThat(answer.at("/uncovered/renewal/price").asText()).isEqualTo("¥49.00");
    assertThat(answer.get("uncovered").has("url")).isFalse();
    assertThat(answer.toString()).doesNotContain(code);

    bought(Map.of("productId", renewal, "key", code));
    eventually().until(() -> offered(owner).equals("2.0"));
    assertThat(check(owner).has("uncovered")).isFalse();
  }

  @Test
  void aCodeThatDoesNotCountGetsOnlyPublicReleasesAndIsToldWhy() {
    publish("1.1", Map.of());
    publish("1.2", Map.of("access", LICENSED));
    Placed order = bought(Map.of());
    String refunded = read(order).text("licenseKey");
    seat(refunded, "1.0").expect(200);
    assertThat(offered(Map.of("key", refunded, "device", "desk"))).isEqualTo("1.2");
    admin
        .post("/api/v1/admin/orders/" + order.no() + "/refund", Map.of("reason", "asked"))
        .expect(200);
    eventually().until(() -> check(Map.of("key", refunded)).has("licenseProblem"));

    Map.of(
            refunded,
            "license_revoked",
            issue("{\"seats\": 1}"),
            "wrong_app",
            "NOSUCHCODE0123456789",
            "code_")
        .forEach(
            (code, problem) -> {
              JsonNode answer = check(Map.of("key", code, "device", "desk"));
              assertThat(answer.at("/release/version").asText()).isEqualTo("1.1");
              assertThat(answer.at("/uncovered/version").asText()).isEqualTo("1.2");
              assertThat(answer.get("licenseProblem").asText()).startsWith(problem);
            });
  }

  @Test
  void checksAreNoWayToGuessCodesFaster() {
    Random random = new Random(1);
    assertThat(
            Stream.generate(() -> ActivationCode.generate(null, random).text())
                .limit(12)
                .map(
                    guess ->
                        http.post(
                                "/api/v1/apps/" + app + "/updates",
                                Map.of("version", "1.0", "platform", "windows-x64", "key", guess))
                            .status()))
        .startsWith(200)
        .endsWith(429);
  }

  @Test
  void aSeatKeepsItsVersionAndPlatformAndLearnsThatVersionsDate() {
    publish("1.1", Map.of("date", "2026-05-06"));
    String code = buy();
    assertThat(seat(code, "1.0").claims().has("releaseDate")).isFalse();
    Map<String, ?> updated =
        Map.of(
            "app",
            app,
            "key",
            code,
            "device",
            Map.of("id", "desk"),
            "version",
            "1.1.0",
            "platform",
            "windows-x64");

    JsonNode claims = http.post("/api/v1/licenses/validate", updated).expect(200).claims();
    // An older client says nothing, which erases nothing.
    http.post(
            "/api/v1/licenses/validate",
            Map.of("app", app, "key", code, "device", Map.of("id", "desk")))
        .expect(200);

    assertThat(claims.get("releaseDate").asText()).isEqualTo("2026-05-06");
    Reply license = admin.get("/api/v1/admin/licenses/" + claims.get("sub").asText());
    assertThat(license.text("devices/0/version") + " " + license.text("devices/0/platform"))
        .isEqualTo("1.1.0 windows-x64");
  }

  @Test
  void anOfflineActivationLearnsTheDateToo() {
    publish("1.1", Map.of("date", "2026-05-06"));
    LicenseRequest request =
        new LicenseRequest(
            app,
            ActivationCode.of(buy()),
            new Device("desk", null, Hardware.UNKNOWN),
            "n",
            Build.read("1.1", "windows-x64"));

    String file =
        http.submit(
                "/offline/license",
                Map.of(
                    "request", new OfflineRequest(OfflineRequest.Action.ACTIVATE, request).text()))
            .expect(200)
            .body();

    assertThat(
            new String(
                Bytes.fromBase64Url(file.replaceAll("(?s).*?ey[\\w-]+\\.([\\w-]+).*", "$1")),
                UTF_8))
        .contains("\"releaseDate\":\"2026-05-06\"");
  }

  private Reply seat(String code, String version) {
    return http.post(
        "/api/v1/licenses/activate",
        Map.of(
            "app",
            app,
            "key",
            code,
            "device",
            Map.of("id", "desk"),
            "version",
            version,
            "platform",
            "windows-x64"));
  }

  private List<String> devicesOffered(String version) {
    http = stranger();
    return IntStream.range(0, 100)
        .mapToObj(number -> "device-" + number)
        .filter(id -> offered(Map.of("device", Map.of("id", id))).equals(version))
        .toList();
  }
}
