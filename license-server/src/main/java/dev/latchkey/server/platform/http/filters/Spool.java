package dev.latchkey.server.platform.http.filters;

import static java.nio.file.StandardOpenOption.APPEND;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import io.github.bucket4j.Bucket;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A body on its way from or to a client: in memory while it is small, and then in a file. */
final class Spool {
  private static final Logger LOG = Logger.getLogger(Spool.class);
  private static final Bucket COMPLAINTS =
      Bucket.builder()
          .addLimit(rate -> rate.capacity(1).refillGreedy(1, Duration.ofMinutes(1)))
          .build();

  private final int memoryLimit;
  private final ByteArrayOutputStream unwritten = new ByteArrayOutputStream();
  private @Nullable Path file;
  private @Nullable InputStream reader;
  private long size;

  Spool(int memoryLimit) {
    this.memoryLimit = memoryLimit;
  }

  /** The answer when the temporary folder fails, which as a rule means that it is full. */
  static Refusal unavailable(IOException failure) {
    if (COMPLAINTS.tryConsume(1)) {
      LOG.errorf(
          "A large request or reply could not be kept in %s, and got 503: %s. Free some space there.",
          System.getProperty("java.io.tmpdir"), failure.getMessage());
    }
    return new Refusal(ErrorCode.STORE_UNAVAILABLE);
  }

  long size() {
    return size;
  }

  void append(byte[] bytes, int offset, int length) throws IOException {
    size += length;
    if (unwritten.size() + length <= memoryLimit) {
      unwritten.write(bytes, offset, length);
      return;
    }
    if (file == null) {
      // Only this user can read it.
      // Several servers may share the folder, and the name tells whose file it is.
      file = Files.createTempFile("latchkey-body-" + ProcessHandle.current().pid() + "-", null);
    }
    // Opened for each write, so that a stalled client holds no second descriptor.
    try (OutputStream out = Files.newOutputStream(file, APPEND)) {
      unwritten.writeTo(out);
      out.write(bytes, offset, length);
    }
    unwritten.reset();
  }

  InputStream read() throws IOException {
    InputStream rest = new ByteArrayInputStream(unwritten.toByteArray());
    reader = file == null ? rest : new SequenceInputStream(Files.newInputStream(file), rest);
    return reader;
  }

  /** Done when the client's connection has taken the last byte. */
  Future<Void> sendAs(HttpServerResponse response) throws IOException {
    if (file == null) {
      return response.end(Buffer.buffer(unwritten.toByteArray()));
    }
    Files.write(file, unwritten.toByteArray(), APPEND);
    return response.sendFile(file.toString());
  }

  void discard() {
    try {
      if (reader != null) {
        reader.close();
      }
      if (file != null) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      LOG.warnf("%s holds a request or a reply and could not be deleted: delete it by hand", file);
    }
  }
}
