package dev.latchkey.protocol.token;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.protocol.internal.Ed25519;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A server's Ed25519 public key. */
public final class ServerKey {

  private final byte[] raw;

  private ServerKey(byte[] raw) {
    if (raw.length != Ed25519.KEY_LENGTH) {
      throw new IllegalArgumentException("An Ed25519 public key has 32 bytes, not " + raw.length);
    }
    this.raw = raw;
  }

  public static ServerKey ofBytes(byte[] raw) {
    return new ServerKey(raw.clone());
  }

  /** Reads the form of {@link #text}; throws {@link IllegalArgumentException} for anything else. */
  public static ServerKey parse(String text) {
    return new ServerKey(Bytes.fromBase64Url(text));
  }

  /** Base64url of the 32 bytes, as in a JWK's {@code x}. */
  public String text() {
    return Bytes.toBase64Url(raw);
  }

  /** The RFC 7638 thumbprint, which tokens carry as {@code kid}. */
  public String id() {
    String jwk = "{\"crv\":\"Ed25519\",\"kty\":\"OKP\",\"x\":\"" + text() + "\"}";
    return Bytes.toBase64Url(Bytes.sha256(jwk.getBytes(US_ASCII)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ServerKey key && Arrays.equals(raw, key.raw);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(raw);
  }

  boolean verifies(byte[] message, byte[] signature) {
    return Ed25519.verifies(raw, message, signature);
  }
}
