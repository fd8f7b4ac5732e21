package dev.latchkey.protocol.release;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * One file of a release, by the facts that its vendor signs.
 *
 * @param app the app's id
 * @param version the release's version
 * @param platform what the file runs on
 * @param size in bytes
 * @param sha256 of its bytes, as 64 small hexadecimal digits
 */
public record Artifact(String app, Version version, Platform platform, long size, String sha256) {
  public static final long MAX_SIZE = 4L << 30;

  /** The message for Ed25519. Its first line keeps a signature from being good for other uses. */
  public byte[] signedBytes() {
    return String.join(
            "\n",
            "latchkey-release-1",
            app,
            version.canonical(),
            platform.text(),
            Long.toString(size),
            sha256,
            "")
        .getBytes(UTF_8);
  }
}
