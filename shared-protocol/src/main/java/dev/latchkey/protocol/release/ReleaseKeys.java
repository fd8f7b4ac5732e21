package dev.latchkey.protocol.release;

import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.protocol.internal.Ed25519;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The vendor's public keys that an app accepts updates from: its {@code releaseKey}. Keys, like
 * signatures, are in base64url with commas between them, so that a vendor can replace one.
 */
public final class ReleaseKeys {
  /** The most keys, and the most signatures of one file. */
  public static final int MAX_COUNT = 4;

  private final List<byte[]> keys;

  private ReleaseKeys(List<byte[]> keys) {
    this.keys = keys;
  }

  /** Throws {@link IllegalArgumentException} unless the text is one to four keys. */
  public static ReleaseKeys parse(String text) {
    List<byte[]> keys = new ArrayList<>();
    for (String key : text.split(",", -1)) {
      byte[] raw = Bytes.fromBase64Url(key.strip());
      if (raw.length != Ed25519.KEY_LENGTH || keys.size() == MAX_COUNT) {
        throw new IllegalArgumentException("Expected one to four Ed25519 public keys");
      }
      keys.add(raw);
    }
    return new ReleaseKeys(keys);
  }

  /** Whether one of these keys made one of the signatures. */
  public boolean signed(Artifact artifact, @Nullable String signatures) {
    if (signatures == null) {
      return false;
    }
    for (String signature : signatures.split(",", MAX_COUNT)) {
      if (verifies(artifact.signedBytes(), signature.strip())) {
        return true;
      }
    }
    return false;
  }

  private boolean verifies(byte[] message, String signature) {
    try {
      byte[] raw = Bytes.fromBase64Url(signature);
      return keys.stream().anyMatch(key -> Ed25519.verifies(key, message, raw));
    } catch (IllegalArgumentException e) {
      return false;
    }
  }
}
