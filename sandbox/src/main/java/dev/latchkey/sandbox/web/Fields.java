package dev.latchkey.sandbox.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** The fields of a query or a form, in order. As in PHP, the last of a repeated name wins. */
public record Fields(Map<String, String> values) {
  public static final Fields NONE = new Fields(Map.of());

  public Fields {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  /** Throws {@link IllegalArgumentException} on a broken percent escape. */
  public static Fields parse(String encoded) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String pair : encoded.split("&", -1)) {
      String[] parts = pair.split("=", 2);
      if (!pair.isEmpty()) {
        String value = parts.length == 2 ? URLDecoder.decode(parts[1], UTF_8) : "";
        values.put(URLDecoder.decode(parts[0], UTF_8), value);
      }
    }
    return new Fields(values);
  }

  /** A missing field reads as empty. */
  public String get(String name) {
    return values.getOrDefault(name, "");
  }

  public Fields with(String name, String value) {
    return with(Map.of(name, value));
  }

  public Fields with(Map<String, String> changes) {
    Map<String, String> changed = new LinkedHashMap<>(values);
    changed.putAll(changes);
    return new Fields(changed);
  }

  public String encoded() {
    return values.entrySet().stream()
        .map(field -> encode(field.getKey()) + "=" + encode(field.getValue()))
        .collect(Collectors.joining("&"));
  }

  public URI appendedTo(URI url) {
    return URI.create(url + (url.getRawQuery() == null ? "?" : "&") + encoded());
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8);
  }
}
