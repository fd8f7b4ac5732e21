package dev.latchkey.server.ui.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.Hardware;
import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.protocol.OfflineRequest;
import dev.latchkey.protocol.OfflineRequest.Action;
import dev.latchkey.protocol.token.ServerKey;
import dev.latchkey.protocol.token.TokenVerifier;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class OfflinePageTest extends ServerTest {
  @Test
  void aRequestBringsBackALicenseFileAndAnotherFreesTheSeat() throws Exception {
    String code = buy();
    Map<String, String> form = request(Action.ACTIVATE, code, "workshop");
    assertThat(http.submit("/offline", form).expect(200).body())
        .contains("license file is ready", "&lt;i&gt;车间");

    Reply file = http.submit("/offline/license", form).expect(200);

    assertThat(file.header("Content-Disposition")).contains("app.lic");
    TokenVerifier verifier =
        new TokenVerifier(
            ServerKey.parse(http.get("/api/v1/keys").text("keys/0/x")), "app", "workshop");
    assertThat(verifier.license(file.body().strip(), "nonce").claims().validity().expiresAt())
        .isNull();
    assertThat(http.submit("/offline", request(Action.ACTIVATE, code, "other")).expect(409).body())
        .contains("already in use");
    assertThat(
            http.submit("/offline", request(Action.DEACTIVATE, code, "workshop"))
                .expect(200)
                .body())
        .contains("The seat is free");
    call("activate", code, "other").expect(200);
  }

  @Test
  void aDeactivationDoesNotFreeTheSeatAgainOnceItIsRetaken() {
    String code = buy();
    call("activate", code, "pc").expect(200);
    Map<String, String> farewell = request(Action.DEACTIVATE, code, "pc");
    http.submit("/offline", farewell).expect(200);
    http.submit("/offline", farewell).expect(200);

    call("activate", code, "pc").expect(200);

    assertThat(http.submit("/offline", farewell).expect(400).body()).contains("out of date");
    call("validate", code, "pc").expect(200);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDeactivationThatWasKeptUntilAfterTheNextActivationIsRefused(boolean online) {
    String code = buy();
    Map<String, String> kept = farewell(code, call("activate", code, "pc"));
    world.clock.advance(Duration.ofSeconds(2));

    (online
            ? call("activate", code, "pc")
            : http.submit("/offline", request(Action.ACTIVATE, code, "pc")))
        .expect(200);

    http.submit("/offline", kept).expect(400);
    http.submit("/offline", farewell(code, call("validate", code, "pc"))).expect(200);
    call("validate", code, "pc").expect(403);
  }

  @Test
  void saysWhyARequestIsRefused() {
    assertThat(http.submit("/offline", Map.of("request", "LKREQ1.abc")).expect(400).body())
        .contains("No complete request", "LKREQ1.abc");
    assertThat(
            http.submit(
                    "/offline",
                    request(Action.ACTIVATE, issue("{\"seats\": 1, \"lease\": \"PT1H\"}"), "pc"))
                .expect(409)
                .body())
        .contains("cannot be activated offline");
    http.submit("/offline", request(Action.ACTIVATE, buy(), "x".repeat(300))).expect(400);
  }

  @Test
  void findsTheRequestInAnUploadedFileAndInALongMail() {
    String mail =
        "Dear support. ".repeat(300) + request(Action.ACTIVATE, buy(), "pc").get("request");
    http.submit("/offline", Map.of("request", mail)).expect(200);
    String upload =
        "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"r.txt\"\r\n\r\n"
            + mail
            + "\r\n--b--\r\n";
    http.send("POST", "/offline", "multipart/form-data; boundary=b", upload).expect(200);
  }

  private static Map<String, String> farewell(String code, Reply token) {
    LicenseRequest request =
        new LicenseRequest(
            "app", ActivationCode.of(code), new Device("pc", null, Hardware.UNKNOWN), "nonce");
    Instant issuedAt = Instant.ofEpochSecond(token.expect(200).claims().get("iat").asLong());
    return Map.of("request", new OfflineRequest(Action.DEACTIVATE, request, issuedAt).text());
  }

  private static Map<String, String> request(Action action, String code, String deviceId) {
    return Map.of(
        "request",
        new OfflineRequest(
                action,
                new LicenseRequest(
                    "app",
                    ActivationCode.of(code),
                    new Device(deviceId, "<i>车间", Hardware.UNKNOWN),
                    "nonce"))
            .text());
  }
}
