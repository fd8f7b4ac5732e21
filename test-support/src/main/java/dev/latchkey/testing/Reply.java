package dev.latchkey.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Base64;

/** An HTTP reply. */
public record Reply(int status, java.net.http.HttpHeaders headers, String body) {
  static final ObjectMapper JSON = new ObjectMapper();

  public JsonNode json() {
    try {
      return JSON.readTree(body);
    } catch (IOException e) {
      throw new AssertionError("Not JSON: " + this, e);
    }
  }

  /** The text at a slash-separated path in the JSON body; empty when absent. */
  public String text(String path) {
    return json().at("/" + path).asText();
  }

  /** A cookie that this reply sets, as a browser would send it back. */
  public String cookie(String name) {
    return headers.allValues("Set-Cookie").stream()
        .filter(cookie -> cookie.startsWith(name + "="))
        .findFirst()
        .orElseThrow()
        .split(";", 2)[0];
  }

  /** Empty when absent. */
  public String header(String name) {
    return String.join("\n", headers.allValues(name));
  }

  /** The status and the problem's code, as in {@code 409 seats_exhausted}; or the status alone. */
  public String outcome() {
    return header("Content-Type").contains("problem+json")
        ? status + " " + text("code")
        : Integer.toString(status);
  }

  public Reply expect(int expected) {
    if (status != expected) {
      throw new AssertionError("Expected " + expected + " but got " + status + ": " + body);
    }
    return this;
  }

  /** The claims of the reply's token, unverified. */
  public JsonNode claims() {
    return new Reply(
            status,
            headers,
            new String(Base64.getUrlDecoder().decode(text("token").split("\\.", -1)[1]), UTF_8))
        .json();
  }
}
