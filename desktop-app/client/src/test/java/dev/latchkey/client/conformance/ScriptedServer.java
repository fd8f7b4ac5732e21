package dev.latchkey.client.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;

/** Gives the replies that a step lists, and notes whatever the client does otherwise. */
public final class ScriptedServer implements AutoCloseable {
  private final Queue<JsonNode> script = new ConcurrentLinkedQueue<>();
  private final List<String> surprises = new CopyOnWriteArrayList<>();
  private final Clock clock;
  private final HttpServer http =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

  public ScriptedServer(Clock clock) throws IOException {
    this.clock = clock;
    http.createContext("/", this::answer);
    http.start();
  }

  public String address() {
    return "http://127.0.0.1:" + http.getAddress().getPort();
  }

  public void expect(JsonNode replies) {
    replies.forEach(script::add);
  }

  public void assertAsScripted() {
    assertThat(surprises).isEmpty();
    assertThat(script).as("requests that never came").isEmpty();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      JsonNode request = new ObjectMapper().readTree(exchange.getRequestBody());
      JsonNode reply = script.poll();
      String path = exchange.getRequestURI().getPath();
      if (reply == null
          || !path.equals("/api/v1/" + reply.get("path").asText())
          || (reply.has("key")
              && !reply
                  .get("key")
                  .asText()
                  .equals(TokenForge.canonical(request.path("key").asText())))) {
        surprises.add(path + " " + request);
        return;
      }
      ObjectNode body = Cases.over(JsonNodeFactory.instance.objectNode(), reply.path("body"));
      if (reply.has("token")) {
        body.put("token", TokenForge.answer(request, reply.get("token"), clock.instant()));
      }
      reply
          .path("headers")
          .properties()
          .forEach(
              header ->
                  exchange.getResponseHeaders().add(header.getKey(), header.getValue().asText()));
      exchange.sendResponseHeaders(reply.path("status").asInt(200), 0);
      exchange.getResponseBody().write(reply.path("text").asText(body.toString()).getBytes(UTF_8));
    }
  }

  @Override
  public void close() {
    http.stop(0);
  }
}
