package dev.latchkey.server.harness;

import static java.util.Objects.requireNonNull;

import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.nio.ByteBuffer;

/** Pictures to upload. The samples were made with ImageMagick, and have 30 × 20 pixels. */
public final class Pictures {
  private Pictures() {}

  public static byte[] sample(String name) {
    try (InputStream file =
        requireNonNull(Pictures.class.getResourceAsStream("/pictures/" + name))) {
      return file.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A PNG file whose header names this width. */
  public static byte[] png(int width) {
    return ByteBuffer.wrap(sample("plain.png")).putInt(16, width).array();
  }

  public static Reply upload(Http caller, String path, byte[] content) {
    return caller.send(
        "POST", path, "application/octet-stream", HttpRequest.BodyPublishers.ofByteArray(content));
  }
}
