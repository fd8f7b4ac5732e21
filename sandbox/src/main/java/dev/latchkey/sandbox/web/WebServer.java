package dev.latchkey.sandbox.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.BindException;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** The sandbox's web server, on loopback only. */
public final class WebServer implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(WebServer.class.getName());

  // A mail's frame inherits this: it keeps its inline styles, and loads nothing from elsewhere.
  private static final String CONTENT_POLICY =
      "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; frame-ancestors 'none'";

  private record Route(String method, String path) {}

  private final HttpServer server;
  private final Map<Route, Function<Request, Reply>> routes = new ConcurrentHashMap<>();

  // Not a fixed pool: a payment waits for the server, which may meanwhile ask the gateway.
  private final ExecutorService threads = Executors.newCachedThreadPool();

  private WebServer(HttpServer server) {
    this.server = server;
  }

  public static WebServer bind(int preferredPort) throws IOException {
    HttpServer server = HttpServer.create();
    try {
      server.bind(Loopback.port(preferredPort), 0);
    } catch (BindException taken) {
      server.bind(Loopback.port(0), 0);
    }
    return new WebServer(server);
  }

  public void get(String path, Function<Request, Reply> handler) {
    routes.put(new Route("GET", path), handler);
  }

  public void post(String path, Function<Request, Reply> handler) {
    routes.put(new Route("POST", path), handler);
  }

  public void start() {
    server.createContext("/", this::serve);
    server.setExecutor(threads);
    server.start();
  }

  public URI url() {
    return URI.create("http://" + Loopback.ADDRESS + ":" + server.getAddress().getPort() + "/");
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply = answer(exchange);
      Headers headers = exchange.getResponseHeaders();
      reply.headers().forEach(headers::set);
      headers.set("Content-Security-Policy", CONTENT_POLICY);
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("Cache-Control", "no-store");
      byte[] body = reply.body().getBytes(UTF_8);
      if (body.length == 0 || exchange.getRequestMethod().equals("HEAD")) {
        exchange.sendResponseHeaders(reply.status(), -1);
      } else {
        exchange.sendResponseHeaders(reply.status(), body.length);
        exchange.getResponseBody().write(body);
      }
    }
  }

  private Reply answer(HttpExchange exchange) throws IOException {
    Route route = new Route(exchange.getRequestMethod(), exchange.getRequestURI().getPath());
    Function<Request, Reply> handler = routes.get(route);
    if (handler == null) {
      return Reply.text(404, "The sandbox has no such page.");
    }
    Request request;
    try {
      request = Request.read(exchange);
    } catch (IllegalArgumentException e) {
      return Reply.text(400, "The request is too long or badly encoded.");
    }
    try {
      return handler.apply(request);
    } catch (RuntimeException e) {
      LOG.log(Level.ERROR, "The sandbox failed to answer " + route.path(), e);
      return Reply.text(500, "The sandbox failed. Its log has the cause.");
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
