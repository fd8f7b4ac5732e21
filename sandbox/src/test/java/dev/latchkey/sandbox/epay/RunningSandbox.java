package dev.latchkey.sandbox.epay;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.sandbox.web.Fields;
import dev.latchkey.sandbox.web.LocalHttp;
import dev.latchkey.sandbox.web.Loopback;
import dev.latchkey.sandbox.web.Reply;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a sandbox, and a scripted stand-in for the Latchkey server. */
public abstract class RunningSandbox {
  static final String ORDER = "LIC1001";
  private static final Instant SAMPLES_RECORDED = Instant.parse("2026-12-21T03:13:12Z");
  private static final LocalHttp BROWSER = new LocalHttp();

  public record Heard(URI url, String language, String body) {}

  public final List<Heard> heard = new CopyOnWriteArrayList<>();
  public final Queue<Reply> script = new ConcurrentLinkedQueue<>();
  public URI shop;
  public Sandbox sandbox;
  SandboxGateway gateway;
  private HttpServer server;

  @BeforeEach
  void start() throws IOException {
    server = HttpServer.create(Loopback.port(0), 0);
    server.createContext("/", this::answer);
    server.start();
    shop = URI.create("http://127.0.0.1:" + server.getAddress().getPort());
    sandbox =
        Sandbox.start(
            new Sandbox.Options(0, shop, "finder"),
            Vectors.MERCHANT,
            Clock.fixed(SAMPLES_RECORDED, ZoneOffset.UTC),
            Collections.nCopies(3, Duration.ZERO));
    gateway = sandbox.gateway();
  }

  @AfterEach
  void stop() {
    sandbox.close();
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String language = exchange.getRequestHeaders().getFirst("Accept-Language");
      String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
      heard.add(new Heard(shop.resolve(exchange.getRequestURI()), language, body));
      Reply reply = script.isEmpty() ? Reply.text(200, "success") : script.remove();
      exchange.sendResponseHeaders(reply.status(), 0);
      exchange.getResponseBody().write(reply.body().getBytes(UTF_8));
    }
  }

  Fields order() {
    return Fields.parse("pid=1001&type=alipay&money=99.00")
        .with("out_trade_no", ORDER)
        .with("name", "文智搜 Pro")
        .with("notify_url", shop + "/notify")
        .with("return_url", shop + "/return");
  }

  URI link(Fields order) {
    return Vectors.MERCHANT.signed(order).appendedTo(sandbox.url().resolve("submit.php"));
  }

  public HttpResponse<String> get(String path, String... headers) throws IOException {
    HttpRequest.Builder request = HttpRequest.newBuilder(sandbox.url().resolve(path));
    return BROWSER.send(headers.length == 0 ? request : request.headers(headers));
  }

  public HttpResponse<String> post(String path, Fields form) throws IOException {
    return BROWSER.send(
        HttpRequest.newBuilder(sandbox.url().resolve(path))
            .POST(HttpRequest.BodyPublishers.ofString(form.encoded())));
  }

  public static Document page(HttpResponse<String> reply) {
    return Jsoup.parse(reply.body());
  }

  static String location(HttpResponse<String> reply) {
    return reply.headers().firstValue("Location").orElseThrow();
  }
}
