package dev.latchkey.server.platform.crypto;

import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.server.platform.values.Secret;
import java.security.SecureRandom;

/** Unguessable values for sessions, links and keys. */
public final class RandomTokens {
  private static final SecureRandom RANDOM = new SecureRandom();

  private RandomTokens() {}

  /** 256 bits, as base64url. */
  public static Secret next() {
    return new Secret(Bytes.toBase64Url(bytes(32)));
  }

  public static byte[] bytes(int count) {
    byte[] bytes = new byte[count];
    RANDOM.nextBytes(bytes);
    return bytes;
  }
}
