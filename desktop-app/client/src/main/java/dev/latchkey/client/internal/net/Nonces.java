package dev.latchkey.client.internal.net;

import dev.latchkey.protocol.internal.Bytes;
import java.security.SecureRandom;

/** The fresh values that tie a signed answer to its request. */
public final class Nonces {
  private static final int BYTES = 18;
  private static final SecureRandom RANDOM = new SecureRandom();

  private Nonces() {}

  public static String next() {
    byte[] nonce = new byte[BYTES];
    RANDOM.nextBytes(nonce);
    return Bytes.toBase64Url(nonce);
  }
}
