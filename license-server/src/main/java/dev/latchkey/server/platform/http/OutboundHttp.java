package dev.latchkey.server.platform.http;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Calls outside services, with a deadline for the whole exchange and a limit on the reply. It
 * follows no redirect. An exception's message never has the URL, which may hold a key.
 */
@Singleton
public final class OutboundHttp {

  private static final int MAX_REPLY_BYTES = 256 * 1_024;

  private final CallDeadline deadline;
  private @Nullable HttpClient client;

  public OutboundHttp(CallDeadline deadline) {
    this.deadline = deadline;
  }

  public Duration deadline() {
    return deadline.get();
  }

  /** A reply of any status. */
  @SuppressWarnings("ArrayRecordComponent") // Signatures cover the exact bytes.
  public record Answer(int status, HttpHeaders headers, byte[] body) {
    public boolean isSuccess() {
      return status / 100 == 2;
    }
  }

  /** The body of a 200 reply. */
  public byte[] fetch(HttpRequest request) throws IOException {
    Answer answer = exchange(request);
    if (answer.status() != 200) {
      throw new IOException("HTTP " + answer.status() + " with " + answer.body().length + " bytes");
    }
    return answer.body();
  }

  public Answer exchange(HttpRequest request) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    CompletableFuture<HttpResponse<Void>> exchange =
        client()
            .sendAsync(
                request,
                HttpResponse.BodyHandlers.ofByteArrayConsumer(
                    part ->
                        part.filter(bytes -> body.size() <= MAX_REPLY_BYTES)
                            .ifPresent(body::writeBytes)));
    try {
      HttpResponse<Void> response = exchange.get(deadline().toMillis(), TimeUnit.MILLISECONDS);
      if (body.size() > MAX_REPLY_BYTES) {
        throw new IOException("HTTP " + response.statusCode() + " with an oversized body");
      }
      return new Answer(response.statusCode(), response.headers(), body.toByteArray());
    } catch (TimeoutException e) {
      throw new IOException("no answer within " + deadline().toSeconds() + " s");
    } catch (ExecutionException e) {
      throw new IOException(requireNonNullElse(e.getCause(), e).getClass().getSimpleName());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted");
    } finally {
      exchange.cancel(true);
    }
  }

  /** Made when first needed, since reading the trusted certificates would slow every start. */
  private synchronized HttpClient client() {
    if (client == null) {
      client =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .connectTimeout(deadline())
              .build();
    }
    return client;
  }
}
