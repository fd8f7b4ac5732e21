package dev.latchkey.server.goods.licenses.seats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.Hardware;
import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.protocol.token.LicenseClaims;
import dev.latchkey.protocol.token.ServerKey;
import dev.latchkey.protocol.token.TokenVerifier;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.StringReader;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class ActivationTest extends ServerTest {
  @Inject LicenseRepository licenses;

  @Test
  void aClientThatSendsAPasteLearnsTheCodeAndCanTieARefusalToWhatItSent() {
    String code = buy();
    String paste = "Activation code: " + code.toLowerCase(Locale.ROOT) + "。\n";
    Reply activated = call("activate", paste, "pc").expect(200);
    assertThat(activated.text("key")).isEqualTo(code);
    admin
        .post(
            "/api/v1/admin/licenses/" + activated.claims().get("sub").asText() + "/revoke",
            Map.of("reason", "refund"))
        .expect(200);

    Reply refused = call("validate", paste, "pc").expect(403);

    assertThat(refused.text("key")).isEqualTo(code);
    Map.of("keyDigest", paste, "codeDigest", ActivationCode.of(code).canonical())
        .forEach(
            (claim, text) ->
                assertThat(refused.claims().get(claim).asText())
                    .isEqualTo(Bytes.toBase64Url(Bytes.sha256(("n." + text).getBytes(UTF_8)))));
  }

  @Test
  void aSeatMovesWhenItsDeviceGivesItUp() {
    String code = buy();
    assertThat(call("validate", code, "first").outcome()).isEqualTo("403 device_not_activated");
    call("activate", code, "first").expect(200);
    call("activate", code, "first").expect(200);
    Reply full = call("activate", code, "second");
    assertThat(full.outcome()).isEqualTo("409 seats_exhausted");
    assertThat(full.text("seats")).isEqualTo("1");

    call("deactivate", code, "second").expect(200);
    call("validate", code, "first").expect(200);
    call("deactivate", code, "first").expect(200);

    call("activate", code, "second").expect(200);
    assertThat(call("validate", code, "first").outcome()).isEqualTo("403 device_not_activated");
  }

  @Test
  void fiftyDevicesRaceForThreeSeats() throws Exception {
    String code = issue("{\"seats\": 3}");
    List<String> outcomes = Machine.race(50, i -> call("activate", code, "pc" + i).outcome());
    assertThat(outcomes).filteredOn("200"::equals).hasSize(3);
    assertThat(outcomes).filteredOn("409 seats_exhausted"::equals).hasSize(47);
    assertThat(IntStream.range(0, 50))
        .allMatch(
            i ->
                (call("validate", code, "pc" + i).status() == 200)
                    == outcomes.get(i).equals("200"));
  }

  @Test
  void oneDeviceRacingItselfTakesOneSeat() throws Exception {
    String code = issue("{\"seats\": 2}");
    assertThat(Machine.race(10, i -> call("activate", code, "pc").status())).containsOnly(200);
    call("activate", code, "other").expect(200);
  }

  @Test
  void answersAreSignedWithThePublishedKey() throws Exception {
    String code = buy();
    Properties configuration = new Properties();
    configuration.load(
        new StringReader(http.get("/api/v1/apps/app/latchkey.properties").expect(200).body()));
    ServerKey key = ServerKey.parse(configuration.getProperty("publicKey"));
    assertThat(configuration)
        .containsEntry("server", "http://localhost/shop")
        .containsEntry("app", "app");
    assertThat(http.get("/api/v1/keys").text("keys/0/x")).isEqualTo(key.text());
    TokenVerifier verifier = new TokenVerifier(key, "app", "pc");

    LicenseClaims claims =
        verifier.license(call("activate", code, "pc", "disk:a").text("token"), "n").claims();

    assertThat(claims.entitlement().features()).containsExactly("pdf");
    assertThat(claims.entitlement().productId()).isEqualTo(productId);
    assertThat(claims.hardware().texts()).containsExactly("disk:a");
    assertThat(claims.validity().expiresAt()).isNull();
    LicenseRequest request =
        new LicenseRequest(
            "app", ActivationCode.of(code), new Device("pc", null, Hardware.UNKNOWN), "n");
    for (String action : List.of("deactivate", "validate")) {
      assertThat(verifier.refusal(call(action, code, "pc").text("token"), request).claims().code())
          .isEqualTo("device_not_activated");
    }
  }

  @Test
  void aMangledPasteActivatesAndAWrongOneSaysWhy() {
    String code = issue("{\"seats\": 1, \"codePrefix\": \"PRO\"}");
    assertThat(code).matches("PRO(-\\w{4}){4}");
    String mangled =
        "激活码：" + code.toLowerCase(Locale.ROOT).replace("-", "—\u200B\n").replace('0', 'O');
    call("activate", mangled, "pc").expect(200);
    String other = ActivationCode.generate("PRO", new Random(1)).text();
    assertThat(call("activate", code + "\n" + other, "pc").outcome())
        .isEqualTo("400 code_ambiguous");
    assertThat(
            call("activate", code.substring(0, 22) + (code.endsWith("A") ? "B" : "A"), "pc")
                .outcome())
        .isEqualTo("404 code_mistyped");
    assertThat(call("activate", other, "pc").outcome()).isEqualTo("404 code_unknown");
    assertThat(call("activate", " ", "pc").outcome()).isEqualTo("400 code_missing");
  }

  @Test
  void aCodeUnlocksOnlyItsOwnApp() {
    Reply reply =
        http.post(
            "/api/v1/licenses/activate",
            Map.of("app", "other", "key", buy(), "device", Map.of("id", "pc")));
    assertThat(reply.outcome()).isEqualTo("403 wrong_app");
    assertThat(http.get("/api/v1/apps/other/latchkey.properties").outcome())
        .isEqualTo("404 app_unknown");
  }

  @Test
  void aBoughtTermRunsFromThePaymentAndAnIssuedOneFromItsFirstUse() {
    productId = product("{\"seats\": 1, \"term\": \"P30D\"}");
    String bought = buy();
    String issued = issue("{\"seats\": 1, \"term\": \"P30D\"}");
    Instant end =
        Instant.ofEpochSecond(call("activate", bought, "pc").claims().get("exp").asLong());
    assertThat(Duration.between(world.clock.instant(), end))
        .isBetween(Duration.ofDays(30), Duration.ofDays(32));

    world.clock.advance(Duration.between(world.clock.instant(), end).minusMinutes(1));
    call("validate", bought, "pc").expect(200);
    world.clock.advance(Duration.ofMinutes(1));

    assertThat(call("validate", bought, "pc").outcome()).isEqualTo("403 license_expired");
    call("deactivate", bought, "pc").expect(200);
    assertThat(call("activate", issued, "pc").claims().get("exp").asLong())
        .isGreaterThan(end.plus(Duration.ofDays(29)).getEpochSecond());
  }

  @Test
  void aValidationWritesOnlyAStaleLastSeen() {
    String code = buy();
    call("activate", code, "pc", "mac:a", "disk:a").expect(200);
    License before = stored(code);
    call("validate", code, "pc", "mac:a", "disk:a").expect(200);
    assertThat(stored(code)).isEqualTo(before);

    world.clock.advance(Duration.ofHours(2));
    call("validate", code, "pc").expect(200);

    eventually()
        .until(
            () ->
                stored(code)
                    .seats()
                    .get(0)
                    .lastSeenAt()
                    .isAfter(before.seats().get(0).lastSeenAt()));
    assertThat(stored(code).version()).isEqualTo(before.version());
  }

  @Test
  void staffIssueUpToAThousandDistinctCodes() {
    Function<Integer, Reply> batch =
        count ->
            admin.post(
                "/api/v1/admin/licenses",
                Map.of("productId", productId, "email", email, "count", count));
    Set<String> codes = new HashSet<>();
    batch.apply(1_000).expect(201).json().get("keys").forEach(key -> codes.add(key.asText()));
    assertThat(codes).hasSize(1_000);
    call("activate", codes.iterator().next(), "pc").expect(200);
    assertThat(batch.apply(1_001).expect(400).text("detail"))
        .isEqualTo("count must be from 1 to 1000.");
  }

  private License stored(String code) {
    return licenses.byCode(ActivationCode.of(code)).orElseThrow();
  }
}
