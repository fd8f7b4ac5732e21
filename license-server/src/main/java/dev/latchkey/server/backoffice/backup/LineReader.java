package dev.latchkey.server.backoffice.backup;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A file's lines as bytes, without their ends. A file that was unpacked on the way reads alike. */
final class LineReader implements AutoCloseable {
  private final InputStream in;
  private final byte[] buffer = new byte[1 << 16];
  private int from;
  private int to;

  private LineReader(InputStream in) {
    this.in = in;
  }

  static LineReader of(Path file) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16);
    try {
      in.mark(2);
      boolean packed = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
      in.reset();
      return new LineReader(packed ? new GZIPInputStream(in, 1 << 16) : in);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Null at the end. A line that is over the limit is cut there, and so will not parse. */
  byte @Nullable [] next(int limit) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    while (line.size() < limit) {
      if (from == to) {
        from = 0;
        to = Math.max(0, in.read(buffer));
        if (to == 0) {
          return line.size() == 0 ? null : line.toByteArray();
        }
      }
      int end = from;
      while (end < to && buffer[end] != '\n') {
        end++;
      }
      line.write(buffer, from, Math.min(end - from, limit - line.size()));
      from = Math.min(end + 1, to);
      if (end < to) {
        break;
      }
    }
    // Windows tools turn \n into \r\n. No backup has a \r of its own.
    byte[] bytes = line.toByteArray();
    int last = bytes.length - 1;
    return last >= 0 && bytes[last] == '\r' ? Arrays.copyOf(bytes, last) : bytes;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
