package dev.latchkey.server.sales.storefront;

import dev.latchkey.protocol.Translations;
import dev.latchkey.server.services.files.FileId;
import org.jspecify.annotations.Nullable;

/**
 * An uploaded picture. Its bytes are in the file store, and never change.
 *
 * @param file its name there
 * @param mediaType as its content showed
 * @param width in pixels
 * @param height in pixels
 * @param size in bytes
 * @param sha256 in hexadecimal
 * @param alt what it shows, for those who cannot see it
 */
public record Picture(
    FileId file,
    String mediaType,
    int width,
    int height,
    long size,
    String sha256,
    @Nullable Translations alt) {

  public String path() {
    return "/pictures/" + file.value();
  }

  Picture describedAs(@Nullable Translations words) {
    return new Picture(file, mediaType, width, height, size, sha256, words);
  }
}
