package dev.latchkey.server.cli.release;

import static java.util.stream.Collectors.joining;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;
import dev.latchkey.protocol.internal.MalformedJsonException;
import dev.latchkey.protocol.release.Version;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.platform.values.WebLink;
import dev.latchkey.server.sales.catalog.AppId;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The server's routes for one release. A refusal ends the command, in the server's words. */
final class ReleaseApi {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(PATIENCE).build();
  private final URI server;
  private final String release;
  private final Secret apiKey;

  ReleaseApi(URI server, AppId app, Version version, Secret apiKey) {
    this.server = server;
    this.release =
        server
            + "/api/v1/admin/apps/"
            + app.value()
            + "/releases/"
            + WebLink.escape(version.text());
    this.apiKey = apiKey;
  }

  /** Empty if the server has no such release yet. */
  Optional<String> state() {
    JsonObject reply = exchange(request("").timeout(PATIENCE), ErrorCode.RELEASE_UNKNOWN);
    return Optional.ofNullable(reply.optionalText("state"));
  }

  void save(JsonBuilder details) {
    putJson("", details);
  }

  void upload(String name, Path file, Map<String, String> query) {
    String escaped =
        query.entrySet().stream()
            .map(entry -> entry.getKey() + "=" + WebLink.escape(entry.getValue()))
            .collect(joining("&"));
    try {
      exchange(
          request("/files/" + WebLink.escape(name) + "?" + escaped)
              .header("Content-Type", "application/octet-stream")
              .PUT(HttpRequest.BodyPublishers.ofFile(file)),
          null);
    } catch (java.io.FileNotFoundException e) {
      throw StartRefused.because("operator.release.unreadable_file", file);
    }
  }

  void link(String name, JsonBuilder file) {
    putJson("/files/" + WebLink.escape(name) + "/url", file);
  }

  void publish() {
    exchange(request("/publish").timeout(PATIENCE).POST(HttpRequest.BodyPublishers.noBody()), null);
  }

  private void putJson(String path, JsonBuilder body) {
    exchange(
        request(path)
            .timeout(PATIENCE)
            .header("Content-Type", "application/json")
            .PUT(HttpRequest.BodyPublishers.ofByteArray(body.toBytes())),
        null);
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(release + path))
        .header("Authorization", "Bearer " + apiKey.reveal())
        .header("Accept-Language", Texts.ofSystem().lang().code());
  }

  private JsonObject exchange(HttpRequest.Builder request, @Nullable ErrorCode expected) {
    HttpResponse<byte[]> response;
    try {
      response = http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    } catch (IOException | InterruptedException e) {
      throw StartRefused.because(
          "operator.release.unreachable", server, e.getClass().getSimpleName());
    }
    if (response.statusCode() == 401 || response.statusCode() == 403) {
      throw StartRefused.because("operator.release.api_key_refused", server);
    }
    try {
      JsonObject reply = JsonObject.parse(response.body());
      if (response.statusCode() == 200
          || (expected != null && reply.text("code").equals(expected.wireName()))) {
        return reply;
      }
      throw StartRefused.because(
          "operator.release.refused", PlainText.line(reply.text("detail"), 400));
    } catch (MalformedJsonException e) {
      throw StartRefused.because(
          response.statusCode() == 413
              ? "operator.release.proxy_limit"
              : "operator.release.foreign",
          server,
          response.statusCode());
    }
  }
}
