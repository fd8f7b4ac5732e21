package dev.latchkey.sandbox.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** An HTTP request to the sandbox, read in full. */
public record Request(Fields query, Fields form, Language language) {
  static final String LANGUAGE = "lang";
  private static final int LARGEST_FIELDS = 8192;

  /** Throws {@link IllegalArgumentException} if the fields are too long or badly encoded. */
  static Request read(HttpExchange exchange) throws IOException {
    String rawQuery = Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
    byte[] body = exchange.getRequestBody().readNBytes(LARGEST_FIELDS + 1);
    if (rawQuery.length() > LARGEST_FIELDS || body.length > LARGEST_FIELDS) {
      throw new IllegalArgumentException("The request is too long");
    }
    Fields query = Fields.parse(rawQuery);
    Headers headers = exchange.getRequestHeaders();
    String accepted = String.join(",", headers.getOrDefault("Accept-Language", List.of()));
    Language language =
        Language.tagged(query.get(LANGUAGE))
            .or(() -> languageCookie(headers))
            .orElseGet(() -> Language.preferredIn(accepted));
    return new Request(query, Fields.parse(new String(body, UTF_8)), language);
  }

  private static Optional<Language> languageCookie(Headers headers) {
    return headers.getOrDefault("Cookie", List.of()).stream()
        .flatMap(header -> Arrays.stream(header.split(";", -1)))
        .map(cookie -> cookie.strip().split("=", 2))
        .filter(cookie -> cookie.length == 2 && cookie[0].equals(LANGUAGE))
        .flatMap(cookie -> Language.tagged(cookie[1]).stream())
        .findFirst();
  }
}
