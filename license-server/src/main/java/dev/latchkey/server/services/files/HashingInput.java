package dev.latchkey.server.services.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Counts and hashes what is read through it. */
public class HashingInput extends InputStream {
  private final InputStream source;
  private final MessageDigest digest;
  private long size;
  private @Nullable String hash;

  /** With a digest that every Java runtime has, such as {@code SHA-256}. */
  public HashingInput(InputStream source, String algorithm) {
    this.source = source;
    try {
      this.digest = MessageDigest.getInstance(algorithm);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** Reads all of {@code source}, and closes it. */
  public static HashingInput sha256Of(InputStream source) throws IOException {
    try (HashingInput whole = new HashingInput(source, "SHA-256")) {
      whole.transferTo(OutputStream.nullOutputStream());
      return whole;
    }
  }

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public final int read(byte[] buffer, int offset, int length) throws IOException {
    int count = source.read(buffer, offset, length);
    if (count > 0) {
      digest.update(buffer, offset, count);
      size += count;
    } else if (count < 0 && hash == null) {
      hash = HexFormat.of().formatHex(digest.digest());
      atEnd();
    }
    return count;
  }

  /** Throwing here makes a {@link FileStore} keep nothing. */
  protected void atEnd() throws IOException {}

  public final long size() {
    return size;
  }

  /** In hexadecimal, once the end has been read. */
  public final String hash() {
    return requireNonNull(hash);
  }

  @Override
  public final void close() throws IOException {
    source.close();
  }
}
