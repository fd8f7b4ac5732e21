package dev.latchkey.server.services.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.latchkey.server.harness.SelfSigned;
import dev.latchkey.server.platform.http.Network;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.services.webhooks.WebhookAttempt.Outcome;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.net.PemTrustOptions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One attempt, against a TLS server on loopback whose names only the test's resolver knows. */
class WebhookSenderTest {
  private static final WebhookMessage MESSAGE =
      new WebhookMessage("msg_1", EventType.WEBHOOK_TEST, Instant.EPOCH, "{\"名\":1}");
  private static final List<Secret> SECRETS = List.of(new Secret("whsec_" + "A".repeat(32)));

  @TempDir static Path folder;
  private static Vertx vertx;
  private static HttpsServer server;
  private static final ExecutorService THREADS = Executors.newCachedThreadPool();
  private static final List<String> ARRIVED = new CopyOnWriteArrayList<>();

  private final List<String> lookedUp = new CopyOnWriteArrayList<>();

  @BeforeAll
  static void start() throws Exception {
    vertx = Vertx.vertx();
    server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setHttpsConfigurator(
        new HttpsConfigurator(SelfSigned.serving("dns:hooks.invalid", folder)));
    server.setExecutor(THREADS);
    server.createContext("/", WebhookSenderTest::answer);
    server.start();
  }

  @AfterAll
  static void stop() {
    server.stop(0);
    THREADS.shutdownNow();
    vertx.close().toCompletionStage().toCompletableFuture().join();
  }

  @BeforeEach
  void forget() {
    ARRIVED.clear();
  }

  @Test
  void connectsToTheAddressThatWasCheckedAndChecksAnewEachTime() throws Exception {
    WebhookSender sender = sender(true, 10);
    assertThat(send(sender, "hooks.invalid", "/ok?a=%20").outcome()).isEqualTo(Outcome.ACCEPTED);
    assertThat(send(sender, "hooks.invalid", "").outcome()).isEqualTo(Outcome.ACCEPTED);
    assertThat(lookedUp).containsExactly("hooks.invalid", "hooks.invalid");
    String host = "POST hooks.invalid:" + server.getAddress().getPort();
    assertThat(ARRIVED)
        .containsExactly(host + "/ok?a=%20 " + MESSAGE.body(), host + "/ " + MESSAGE.body());
  }

  @Test
  void sendsNothingPastACertificateThatIsUntrustedOrForAnotherName() throws Exception {
    assertThat(send(sender(true, 10), "other.invalid", "/ok").outcome()).isEqualTo(Outcome.TLS);
    assertThat(send(sender(false, 10), "hooks.invalid", "/ok").outcome()).isEqualTo(Outcome.TLS);
    assertThat(ARRIVED).isEmpty();
  }

  @Test
  void followsNoRedirect() throws Exception {
    assertThat(send(sender(true, 10), "hooks.invalid", "/moved").outcome())
        .isEqualTo(Outcome.REDIRECTED);
    assertThat(ARRIVED).hasSize(1);
  }

  @Test
  void readsOnlyTheStartOfAnEndlessReply() throws Exception {
    WebhookAttempt attempt = send(sender(true, 10), "hooks.invalid", "/endless");
    assertThat(attempt.outcome()).isEqualTo(Outcome.ACCEPTED);
    assertThat(attempt.reply()).isEqualTo("x".repeat(300));
  }

  @Test
  void namesWhyThereWasNoAnswer() throws Exception {
    assertThat(send(sender(true, 10), "hooks.invalid", "/hang-up").outcome())
        .isEqualTo(Outcome.UNREACHABLE);
    assertThat(send(sender(true, 1), "hooks.invalid", "/silent").outcome())
        .isEqualTo(Outcome.TIMEOUT);
    assertThat(send(sender(true, 10), "nobody.invalid", "/ok").outcome())
        .isEqualTo(Outcome.UNKNOWN_HOST);
  }

  private WebhookSender sender(boolean trusting, int seconds) {
    HttpClientOptions options = new HttpClientOptions();
    if (trusting) {
      options.setTrustOptions(new PemTrustOptions().addCertPath(folder + "/ca.pem"));
    }
    TargetRule rule =
        new TargetRule(
            List.of(Network.parse("127.0.0.1")),
            name -> {
              lookedUp.add(name);
              if (name.startsWith("nobody")) {
                throw new UnknownHostException();
              }
              return List.of(server.getAddress().getAddress());
            });
    return new WebhookSender(vertx, options, rule, Duration.ofSeconds(seconds), Clock.systemUTC());
  }

  private static WebhookAttempt send(WebhookSender sender, String host, String path)
      throws InterruptedException {
    return sender.send(
        "https://" + host + ":" + server.getAddress().getPort() + path, SECRETS, MESSAGE);
  }

  private static void answer(HttpExchange exchange) throws IOException {
    ARRIVED.add(
        "%s %s%s %s"
            .formatted(
                exchange.getRequestMethod(),
                exchange.getRequestHeaders().getFirst("Host"),
                exchange.getRequestURI(),
                new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
    switch (exchange.getRequestURI().getPath()) {
      case "/silent" -> {}
      case "/hang-up" -> throw new IOException();
      case "/moved" -> {
        exchange.getResponseHeaders().add("Location", "/ok");
        exchange.sendResponseHeaders(303, -1);
      }
      case "/endless" -> {
        exchange.sendResponseHeaders(200, 0);
        while (true) {
          exchange.getResponseBody().write("x".repeat(1_000).getBytes(UTF_8));
        }
      }
      default -> exchange.sendResponseHeaders(204, -1);
    }
  }
}
