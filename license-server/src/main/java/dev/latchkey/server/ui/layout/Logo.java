package dev.latchkey.server.ui.layout;

import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.sales.storefront.PictureService;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** The logo that {@code LATCHKEY_LOGO} names, read once. One that the owner uploads replaces it. */
@Startup(Environment.CHECK_FIRST)
@Singleton
public final class Logo {
  private static final int MAX_BYTES = PictureService.MAX_LOGO_BYTES;

  private final Optional<Image> image;

  public record Image(String mediaType, ByteBuffer bytes) {}

  Logo(Environment environment) {
    image = environment.parsed("LATCHKEY_LOGO", Logo::read, "expected.logo");
  }

  public Optional<Image> image() {
    return image;
  }

  private static Image read(String path) {
    String mediaType =
        switch (path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
          case "png" -> "image/png";
          case "jpg", "jpeg" -> "image/jpeg";
          case "webp" -> "image/webp";
          case "svg" -> "image/svg+xml";
          default -> throw new IllegalArgumentException();
        };
    try (InputStream file = Files.newInputStream(Path.of(path))) {
      byte[] bytes = file.readNBytes(MAX_BYTES + 1);
      if (bytes.length == 0 || bytes.length > MAX_BYTES) {
        throw new IllegalArgumentException();
      }
      return new Image(mediaType, ByteBuffer.wrap(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
