package dev.latchkey.server.platform.http.filters;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** A request's body of undeclared length, which fails once it has passed its limit. */
final class BoundedBody extends InputStream {
  /** Quarkus's own limit has no exception type, and uses the same words. */
  private static final String TOO_LARGE = "Request too large";

  private final InputStream body;
  private long left;

  BoundedBody(InputStream body, long limit) {
    this.body = body;
    this.left = limit;
  }

  /** Whether a body's size caused this failure, however its reader wrapped it. */
  static boolean overflowed(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof IOException && TOO_LARGE.equals(cause.getMessage())) {
        return true;
      }
    }
    return false;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = body.read(into, offset, length);
    left -= Math.max(count, 0);
    if (left < 0) {
      // Many clients read no reply until they have sent everything.
      body.transferTo(OutputStream.nullOutputStream());
      throw new IOException(TOO_LARGE);
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    body.close();
  }
}
