package dev.latchkey.server.platform.values;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;

/** Checks an address from outside before a browser is sent to it. */
public final class WebLink {
  private static final int MAX_LENGTH = 4_096;

  private WebLink() {}

  /** Empty unless it is an http or https address with a host. */
  public static Optional<URI> parse(String text) {
    if (text.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    try {
      return Optional.of(new URI(text))
          .filter(url -> "https".equals(url.getScheme()) || "http".equals(url.getScheme()))
          .filter(url -> url.getHost() != null);
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }
}
