package dev.latchkey.server.sales.payments;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.http.HttpHeaders;

/** A call to the notify route, undecoded. The query or the body may be empty. */
@SuppressWarnings("ArrayRecordComponent") // Signatures cover the exact bytes.
public record RawNotice(String query, HttpHeaders headers, byte[] body) {
  /** The body as UTF-8, or else the query. */
  public String content() {
    String text = new String(body, UTF_8);
    return text.isBlank() ? query : text;
  }

  /** Empty text when absent. */
  public String header(String name) {
    return headers.firstValue(name).orElse("");
  }
}
