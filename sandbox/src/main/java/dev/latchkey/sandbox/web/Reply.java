package dev.latchkey.sandbox.web;

import java.util.HashMap;
import java.util.Map;

/** An HTTP reply from the sandbox. */
public record Reply(int status, Map<String, String> headers, String body) {
  public static final int SEE_OTHER = 303;

  static Reply of(int status, String mediaType, String body) {
    return new Reply(status, Map.of("Content-Type", mediaType + "; charset=UTF-8"), body);
  }

  public static Reply html(String page) {
    return of(200, "text/html", page);
  }

  public static Reply json(Object value) {
    return of(200, "application/json", PhpJson.write(value));
  }

  public static Reply text(int status, String text) {
    return of(status, "text/plain", text);
  }

  public static Reply redirect(String location) {
    return new Reply(SEE_OTHER, Map.of("Location", location), "");
  }

  public Reply withHeader(String name, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(name, value);
    return new Reply(status, Map.copyOf(more), body);
  }
}
