package dev.latchkey.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Calls one server, with fixed headers. It follows no redirect and keeps no cookie. */
public record Http(URI root, Map<String, String> headers) {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public Http(URI root) {
    this(root, Map.of());
  }

  public Http with(String name, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(name, value);
    return new Http(root, more);
  }

  public Http bearer(String token) {
    return with("Authorization", "Bearer " + token);
  }

  public Reply get(String path) {
    return send("GET", path, "text/plain", "");
  }

  /** Asks this server for the path and query of an address that names its public host. */
  public Reply get(URI link) {
    return get(link.getRawPath() + (link.getRawQuery() == null ? "" : "?" + link.getRawQuery()));
  }

  public Reply post(String path, Object json) {
    return send("POST", path, "application/json", toJson(json));
  }

  public Reply put(String path, Object json) {
    return send("PUT", path, "application/json", toJson(json));
  }

  public Reply submit(String path, Map<String, String> form) {
    String body =
        form.entrySet().stream()
            .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
            .collect(Collectors.joining("&"));
    return send("POST", path, "application/x-www-form-urlencoded", body);
  }

  /** Posts a form with a file in the field "file", as a browser would. */
  public Reply upload(String path, Map<String, String> form, String fileName, byte[] file) {
    String part = "--boundary\r\nContent-Disposition: form-data; name=";
    java.io.ByteArrayOutputStream body = new java.io.ByteArrayOutputStream();
    form.forEach(
        (name, value) ->
            body.writeBytes((part + '"' + name + "\"\r\n\r\n" + value + "\r\n").getBytes(UTF_8)));
    body.writeBytes(
        (part
                + "\"file\"; filename=\""
                + fileName
                + "\"\r\nContent-Type: application/octet-stream\r\n\r\n")
            .getBytes(UTF_8));
    body.writeBytes(file);
    body.writeBytes("\r\n--boundary--\r\n".getBytes(UTF_8));
    return send(
        "POST",
        path,
        "multipart/form-data; boundary=boundary",
        HttpRequest.BodyPublishers.ofByteArray(body.toByteArray()));
  }

  /** Posts in chunks, with no length declared. */
  public Reply stream(String path, String json) {
    return stream(path, "application/json", json);
  }

  public Reply stream(String path, String contentType, String body) {
    return send(
        "POST",
        path,
        contentType,
        HttpRequest.BodyPublishers.fromPublisher(HttpRequest.BodyPublishers.ofString(body)));
  }

  public Reply send(String method, String path, String contentType, String body) {
    return send(method, path, contentType, HttpRequest.BodyPublishers.ofString(body));
  }

  public Reply send(
      String method, String path, String contentType, HttpRequest.BodyPublisher body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(root.resolve(path)).timeout(Patience.LIMIT).method(method, body);
    if (!method.equals("GET")) {
      request.header("Content-Type", contentType);
    }
    headers.forEach(request::header);
    try {
      HttpResponse<String> response =
          CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
      return new Reply(response.statusCode(), response.headers(), response.body());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** A string is JSON already. */
  private static String toJson(Object json) {
    return json instanceof String text ? text : Reply.JSON.valueToTree(json).toString();
  }
}
