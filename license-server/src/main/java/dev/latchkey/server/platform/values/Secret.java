package dev.latchkey.server.platform.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.protocol.internal.Bytes;
import java.security.MessageDigest;

/** A password or key, which prints as a mask. */
public record Secret(String reveal) {
  /** Takes the same time wherever the two differ. */
  public boolean matches(String candidate) {
    return MessageDigest.isEqual(
        Bytes.sha256(reveal.getBytes(UTF_8)), Bytes.sha256(candidate.getBytes(UTF_8)));
  }

  @Override
  public String toString() {
    return "****";
  }
}
