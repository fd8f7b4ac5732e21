package dev.latchkey.client.internal.net;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.latchkey.client.internal.device.Platform;
import dev.latchkey.client.internal.i18n.MessageBundle;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemDetail;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;
import dev.latchkey.protocol.internal.MalformedJsonException;
import dev.latchkey.protocol.token.InvalidTokenException;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Exchanges JSON, with one deadline for the whole exchange and a limit on the reply's size. */
public final class Transport {
  public static final Duration DEADLINE = Duration.ofSeconds(20);
  public static final int MAX_REPLY_BYTES = 512 * 1024;
  private static final String FOLLOW_SYSTEM_PROXY = "java.net.useSystemProxies";
  private static final Pattern LOOPBACK = Pattern.compile("localhost|\\[::1]|127\\.[\\d.]+");
  private static final Duration USUAL_WAIT = Duration.ofMinutes(1);
  private static final Duration LONGEST_WAIT = Duration.ofDays(1);

  /** Makes sense of a reply. One of the wrong shape, or wrongly signed, is not the server's. */
  public interface Reader<T> {
    T read(Reply reply) throws ProblemException, InvalidTokenException;
  }

  private final URI server;
  private final Platform platform;
  private final Map<String, String> environment;
  private final SystemProxy proxy;
  private final ProxyPassword proxyPassword;
  private @Nullable HttpClient http;

  public Transport(
      URI server, Platform platform, Map<String, String> environment, ProxyPassword proxyPassword) {
    this.proxyPassword = proxyPassword;
    this.proxy = new SystemProxy(environment);
    this.server = server;
    this.platform = platform;
    this.environment = environment;
  }

  public HttpRequest.Builder get(String path) {
    return request(server.resolve("api/v1/" + path))
        .header("Accept", "application/json, application/problem+json")
        .setHeader("Accept-Language", languageOf(Locale.getDefault(Locale.Category.DISPLAY)));
  }

  /** The JDK sends this header to a proxy alone, and never to the host itself. */
  HttpRequest.Builder request(URI address) {
    // Before anything else can make the JDK read its rule about passwords.
    http();
    HttpRequest.Builder request = HttpRequest.newBuilder(address);
    proxyPassword
        .header(proxy.credentials())
        .ifPresent(value -> request.header("Proxy-Authorization", value));
    return request;
  }

  public HttpRequest.Builder post(String path, JsonBuilder json) {
    return get(path)
        .header("Content-Type", "application/json")
        .POST(HttpRequest.BodyPublishers.ofByteArray(json.toBytes()));
  }

  /** The client's own language, so that what the server words matches the text around it. */
  public static String languageOf(Locale locale) {
    return MessageBundle.CLIENT.languageFor(locale).toLanguageTag();
  }

  /**
   * Whether a link of the server's may be followed: by plain HTTP, only from loopback to loopback.
   */
  public boolean mayVisit(URI link) {
    return link.getHost() != null
        && link.getPort() <= 65_535
        && ("https".equals(link.getScheme())
            || ("http".equals(link.getScheme())
                && server.getScheme().equals("http")
                && LOOPBACK.matcher(link.getHost()).matches()));
  }

  public <T> T send(HttpRequest.Builder request, Reader<T> reader) throws ProblemException {
    return send(request, DEADLINE, reader);
  }

  public <T> T send(HttpRequest.Builder request, Duration deadline, Reader<T> reader)
      throws ProblemException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    HttpResponse<Void> response = exchange(request.build(), deadline, body);
    int status = response.statusCode();
    if (status == 407) {
      throw new ProblemException(ProblemCode.PROXY_REFUSED);
    } else if (status == 429) {
      throw new ProblemException(ProblemDetail.rateLimited(retryAfter(response)));
    } else if (status >= 500) {
      throw new ProblemException(ProblemCode.SERVER_ERROR, status);
    } else if (status / 100 == 3) {
      throw new ProblemException(ProblemCode.UNTRUSTED_ANSWER);
    }
    byte[] json = status == 204 ? new JsonBuilder().toBytes() : body.toByteArray();
    try {
      return reader.read(new Reply(status, JsonObject.parse(json)));
    } catch (MalformedJsonException | InvalidTokenException e) {
      throw new ProblemException(ProblemCode.UNTRUSTED_ANSWER);
    }
  }

  private HttpResponse<Void> exchange(
      HttpRequest request, Duration deadline, ByteArrayOutputStream body) throws ProblemException {
    Future<HttpResponse<Void>> exchange =
        http()
            .sendAsync(
                request,
                HttpResponse.BodyHandlers.ofByteArrayConsumer(
                    chunk -> chunk.ifPresent(bytes -> appendWithinLimit(body, bytes))));
    try {
      return exchange.get(deadline.toMillis(), MILLISECONDS);
    } catch (ExecutionException | TimeoutException e) {
      throw new ProblemException(
          e.getCause() instanceof SSLException
              ? ProblemCode.INSECURE_CONNECTION
              : ProblemCode.UNREACHABLE,
          server.getHost());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ProblemException(ProblemCode.UNREACHABLE, server.getHost());
    } finally {
      exchange.cancel(true);
    }
  }

  // Redirects are not followed, which keeps the code from going to another host.
  synchronized HttpClient http() {
    if (http == null) {
      http = ProxyPassword.allowedFor(this::newClient);
    }
    return http;
  }

  private HttpClient newClient() {
    HttpClient.Builder builder = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
    if (!server.getScheme().equals("https")) {
      // Plain HTTP is allowed on loopback only, and must not leave the machine.
      return builder.proxy(HttpClient.Builder.NO_PROXY).build();
    }
    // The JDK's only way to the system's proxy. It is read once, as ProxySelector is loaded.
    System.getProperties().putIfAbsent(FOLLOW_SYSTEM_PROXY, "true");
    return builder.proxy(proxy).sslContext(SystemTrust.context(platform, environment)).build();
  }

  // What is cut off is no longer JSON, and is then treated like any other foreign page.
  private static void appendWithinLimit(ByteArrayOutputStream body, byte[] bytes) {
    body.write(bytes, 0, Math.min(bytes.length, MAX_REPLY_BYTES - body.size()));
  }

  private static Duration retryAfter(HttpResponse<?> response) {
    return response
        .headers()
        .firstValue("Retry-After")
        .filter(seconds -> seconds.matches("\\d{1,9}"))
        .map(
            seconds ->
                Duration.ofSeconds(Math.min(Long.parseLong(seconds), LONGEST_WAIT.toSeconds())))
        .orElse(USUAL_WAIT);
  }
}
