package dev.latchkey.server.services.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookSigningException;
import dev.latchkey.server.platform.store.DaemonThreads;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.platform.values.Secret;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.SocketAddress;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import javax.net.ssl.SSLException;

/**
 * Makes one attempt, signed as Standard Webhooks says. It uses Vert.x because the JDK's client
 * cannot be told which address to connect to.
 */
final class WebhookSender {
  private static final int REPLY_BYTES = 300;

  private final HttpClient client;
  private final TargetRule rule;
  private final Duration deadline;
  private final Clock clock;

  /** A name look-up cannot be interrupted, so it runs where it can be abandoned. */
  private final ExecutorService lookUps =
      Executors.newCachedThreadPool(DaemonThreads.named("webhook-look-up"));

  private record Reply(int status, String body) {}

  WebhookSender(
      Vertx vertx, HttpClientOptions options, TargetRule rule, Duration deadline, Clock clock) {
    // A connection for each attempt: a kept one could outlive the check of its address.
    this.client =
        vertx.createHttpClient(
            options
                .setKeepAlive(false)
                .setVerifyHost(true)
                .setMaxPoolSize(EndpointRepository.LIMIT * WebhookDispatcher.CALLS_PER_ENDPOINT)
                .setConnectTimeout(Math.toIntExact(deadline.toMillis() / 3)));
    this.rule = rule;
    this.deadline = deadline;
    this.clock = clock;
  }

  WebhookAttempt send(String url, List<Secret> secrets, WebhookMessage message)
      throws InterruptedException {
    Instant at = clock.instant();
    long began = System.nanoTime();
    long end = began + deadline.toNanos();
    Reply reply = null;
    WebhookAttempt.Outcome outcome;
    try {
      TargetRule.Verdict verdict = await(lookUps.submit(() -> rule.judge(url)), end);
      if (verdict instanceof TargetRule.Allowed target) {
        HttpClientRequest request = connect(target, end);
        sign(request, secrets, message, at.getEpochSecond());
        reply = exchange(request, message, end);
        outcome = WebhookAttempt.Outcome.of(reply.status());
      } else {
        outcome =
            verdict == TargetRule.Refused.UNKNOWN_HOST
                ? WebhookAttempt.Outcome.UNKNOWN_HOST
                : WebhookAttempt.Outcome.FORBIDDEN_TARGET;
      }
    } catch (TimeoutException e) {
      outcome = WebhookAttempt.Outcome.TIMEOUT;
    } catch (ExecutionException e) {
      outcome =
          e.getCause() instanceof SSLException
              ? WebhookAttempt.Outcome.TLS
              : WebhookAttempt.Outcome.UNREACHABLE;
    }
    return new WebhookAttempt(
        at,
        outcome,
        reply == null ? null : reply.status(),
        reply == null ? null : reply.body(),
        TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began));
  }

  /**
   * To the first address that takes the connection. The name serves only for TLS and the header.
   */
  private HttpClientRequest connect(TargetRule.Allowed target, long end)
      throws InterruptedException, ExecutionException, TimeoutException {
    URI url = URI.create(target.url().toASCIIString());
    boolean tls = url.getScheme().equals("https");
    int port = url.getPort() > 0 ? url.getPort() : tls ? 443 : 80;
    String path = url.getRawPath().isEmpty() ? "/" : url.getRawPath();
    for (Iterator<InetAddress> rest = target.addresses().iterator(); ; ) {
      RequestOptions options =
          new RequestOptions()
              .setServer(SocketAddress.inetSocketAddress(new InetSocketAddress(rest.next(), port)))
              .setMethod(HttpMethod.POST)
              .setSsl(tls)
              .setHost(url.getHost())
              .setPort(port)
              .setURI(url.getRawQuery() == null ? path : path + "?" + url.getRawQuery())
              .setFollowRedirects(false);
      CompletableFuture<HttpClientRequest> opening =
          client.request(options).toCompletionStage().toCompletableFuture();
      try {
        return await(opening, end);
      } catch (TimeoutException e) {
        var unused = opening.thenAccept(late -> late.connection().close());
        throw e;
      } catch (ExecutionException e) {
        if (!(e.getCause() instanceof SocketException) || !rest.hasNext()) {
          throw e;
        }
      }
    }
  }

  private static void sign(
      HttpClientRequest request, List<Secret> secrets, WebhookMessage message, long timestamp) {
    List<String> signatures = new ArrayList<>();
    for (Secret secret : secrets) {
      try {
        signatures.add(new Webhook(secret.reveal()).sign(message.key(), timestamp, message.body()));
      } catch (EmptyWebhookSecretException | WebhookSigningException e) {
        throw new IllegalStateException(e);
      }
    }
    request
        .putHeader("Content-Type", "application/json")
        .putHeader("User-Agent", "Latchkey")
        .putHeader("webhook-id", message.key())
        .putHeader("webhook-timestamp", Long.toString(timestamp))
        .putHeader("webhook-signature", String.join(" ", signatures));
  }

  /** The status decides, however the body goes on. Only the body's start is read. */
  private static Reply exchange(HttpClientRequest request, WebhookMessage message, long end)
      throws InterruptedException, ExecutionException, TimeoutException {
    AtomicReference<Reply> soFar = new AtomicReference<>();
    CompletableFuture<Reply> whole = new CompletableFuture<>();
    request.exceptionHandler(whole::completeExceptionally);
    // Before sending, so that no part of a quick reply goes unheard.
    request
        .response()
        .onFailure(whole::completeExceptionally)
        .onSuccess(
            response -> {
              Buffer body = Buffer.buffer();
              soFar.set(new Reply(response.statusCode(), ""));
              response.exceptionHandler(whole::completeExceptionally);
              response.endHandler(none -> whole.complete(requireNonNull(soFar.get())));
              response.handler(
                  part -> {
                    body.appendBuffer(
                        part, 0, Math.min(part.length(), REPLY_BYTES - body.length()));
                    String text = PlainText.line(body.toString(UTF_8), REPLY_BYTES);
                    soFar.set(new Reply(response.statusCode(), text));
                    if (body.length() == REPLY_BYTES) {
                      whole.complete(requireNonNull(soFar.get()));
                    }
                  });
            });
    try {
      request.end(message.body()).onFailure(whole::completeExceptionally);
      return await(whole, end);
    } catch (ExecutionException | TimeoutException e) {
      Reply begun = soFar.get();
      if (begun == null) {
        throw e;
      }
      return begun;
    } finally {
      var unused = request.connection().close();
    }
  }

  private static <T> T await(Future<T> future, long end)
      throws InterruptedException, ExecutionException, TimeoutException {
    return future.get(end - System.nanoTime(), TimeUnit.NANOSECONDS);
  }
}
