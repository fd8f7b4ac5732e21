package dev.latchkey.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchkey.client.Problem.Kind;
import dev.latchkey.client.StandInServer.Reply;
import dev.latchkey.client.internal.device.Platform;
import dev.latchkey.client.internal.net.ProxyPassword;
import dev.latchkey.client.internal.net.Transport;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TrustTest extends ClientFixture {
  static Stream<Arguments> unsignedReplies() {
    return Stream.of(
        Arguments.of(200, "<html>Sign in to the hotel's Wi-Fi</html>", Kind.UNTRUSTED_ANSWER),
        Arguments.of(200, "{}", Kind.UNTRUSTED_ANSWER),
        Arguments.of(200, "{\"token\":\"a.b.c\"}", Kind.UNTRUSTED_ANSWER),
        Arguments.of(302, "Moved", Kind.UNTRUSTED_ANSWER),
        Arguments.of(403, "Blocked by policy", Kind.UNTRUSTED_ANSWER),
        Arguments.of(403, "{\"code\":\"device_not_activated\"}", Kind.UNTRUSTED_ANSWER),
        Arguments.of(403, "{\"code\":\"license_revoked\"}", Kind.UNTRUSTED_ANSWER),
        Arguments.of(400, "{\"code\":\"license_revoked\"}", Kind.UNTRUSTED_ANSWER),
        Arguments.of(403, "{\"code\":\"x\",\"detail\":\"Refunded\"}", Kind.UNTRUSTED_ANSWER),
        Arguments.of(404, "{\"code\":\"code_unknown\"}", Kind.UNTRUSTED_ANSWER),
        Arguments.of(400, "{\"code\":\"invalid_request\"}", Kind.REFUSED),
        Arguments.of(429, "{\"code\":\"rate_limited\"}", Kind.RATE_LIMITED),
        Arguments.of(502, "Bad gateway", Kind.SERVER_ERROR));
  }

  @ParameterizedTest
  @MethodSource("unsignedReplies")
  void anUnsignedReplyNeitherEndsNorDeactivatesALicense(int status, String body, Kind kind) {
    Latchkey app = activated();
    server.intercept(request -> new Reply(status, body));
    assertLicenseSurvives(app, kind);
  }

  @Test
  void anUnsignedRefusalToListDevicesDoesNotClaimARefund() {
    Latchkey app = activated();
    server.intercept(
        request -> new Reply(403, "{\"code\":\"license_revoked\",\"detail\":\"Refunded\"}"));

    assertThat(assertFails(app.devices().list(), Kind.REFUSED).message(Locale.US))
        .doesNotContainIgnoringCase("refunded");
  }

  @Test
  void anUnreachableServerChangesNothing() {
    Latchkey app = activated();
    server.close();
    assertLicenseSurvives(app, Kind.UNREACHABLE);
  }

  @Test
  void aRefusalSignedWithAnotherKeyChangesNothing() {
    Latchkey app = activated();
    try (StandInServer other = new StandInServer()) {
      server.intercept(request -> other.refusal(request, 403, "device_not_activated"));
      assertLicenseSurvives(app, Kind.UNTRUSTED_ANSWER);
    }
  }

  @Test
  void aReplayedRefusalChangesNothing() {
    activated().deactivate();
    Reply oldRefusal = server.lastReply();
    Latchkey app = activated();
    server.intercept(request -> oldRefusal);
    assertLicenseSurvives(app, Kind.UNTRUSTED_ANSWER);
  }

  @Test
  void anOversizedReplyIsNotRead() {
    Latchkey app = activated();
    String padding = " ".repeat(Transport.MAX_REPLY_BYTES);
    server.intercept(
        request -> new Reply(403, padding + server.refusal(request, 403, "revoked").body()));
    assertLicenseSurvives(app, Kind.UNTRUSTED_ANSWER);
  }

  @Test
  void aReplayedGrantUnlocksNothing() {
    Latchkey app = activated();
    Reply oldGrant = server.lastReply();
    app.deactivate();
    server.intercept(request -> oldGrant);

    assertFails(app.activate(sale.code()), Kind.UNTRUSTED_ANSWER);
    assertThat(app.isPro()).isFalse();
  }

  @Test
  void aFreedSeatEndsTheLicenseAtTheNextRefresh() {
    Latchkey app = activated();
    sale.devices.clear();

    Problem problem = assertFails(app.refresh(), Kind.DEVICE_NOT_ACTIVATED);

    assertThat(app.status().problem()).contains(problem);
    assertThat(computer.open().isPro()).isFalse();
  }

  @Test
  void aSignedRefusalOfALaterReleaseEndsTheLicenseInTheServersWords() {
    Latchkey app = activated();
    server.intercept(request -> server.refusal(request, 403, "a_later_reason"));

    assertThat(assertFails(app.refresh(), Kind.REFUSED).message(Locale.US))
        .isEqualTo("Refused: a_later_reason");
    assertThat(computer.open().isPro()).isFalse();
  }

  @Test
  void aRateLimitSaysHowLongToWait() {
    server.intercept(request -> new Reply(429, "{}"));
    Problem problem = assertFails(computer.open().activate(sale.code()), Kind.RATE_LIMITED);
    assertThat(problem.retryAfter()).contains(Duration.ofMinutes(10));
    assertThat(problem.message(Locale.US)).contains("10 minutes");
  }

  @Test
  void aServerThatNeverAnswersCountsAsUnreachable() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      URI address = URI.create("http://127.0.0.1:" + silent.getLocalPort() + "/");
      Transport transport = new Transport(address, Platform.LINUX, Map.of(), new ProxyPassword());
      assertThatThrownBy(
              () -> transport.send(transport.get("keys"), Duration.ofMillis(50), reply -> reply))
          .hasMessage(Kind.UNREACHABLE.name());
    }
  }

  private void assertLicenseSurvives(Latchkey app, Kind kind) {
    assertFails(app.refresh(), kind);
    assertFails(app.deactivate(), kind);
    assertThat(app.isPro()).isTrue();
    assertThat(computer.open().isPro()).isTrue();
  }
}
