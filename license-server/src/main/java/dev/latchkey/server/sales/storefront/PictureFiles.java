package dev.latchkey.server.sales.storefront;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.services.files.FileId;
import dev.latchkey.server.services.files.FileStore;
import dev.latchkey.server.services.files.HashingInput;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jboss.logging.Logger;

/** The bytes of pictures. This server sends them itself, as pages load nothing from other hosts. */
@Singleton
public final class PictureFiles {
  private static final Logger LOG = Logger.getLogger(PictureFiles.class);
  private static final int MAX_SIDE = 4_096;
  private static final int CACHED_BYTES = 16 << 20;

  private final FileStore store;

  /** Spares an object store a request for each visitor. */
  private final LoadingCache<FileId, byte[]> recent;

  PictureFiles(FileStore store) {
    this.store = store;
    this.recent =
        Caffeine.newBuilder()
            .maximumWeight(CACHED_BYTES)
            .weigher((FileId id, byte[] content) -> content.length)
            .build(this::load);
  }

  public byte[] read(Picture picture) {
    return recent.get(picture.file());
  }

  /**
   * Checks and stores an upload. One with the bytes of a {@code known} picture is that picture, so
   * a retry adds nothing, and mends a file that was lost.
   */
  Picture write(byte[] content, List<Picture> known) {
    PictureHeader header =
        PictureHeader.of(content).orElseThrow(() -> Refusal.invalid("picture_format").at("file"));
    if (Math.max(header.width(), header.height()) > MAX_SIDE) {
      throw Refusal.invalid("picture_pixels", header.width(), header.height(), MAX_SIDE).at("file");
    }
    try {
      String hash = HashingInput.sha256Of(new ByteArrayInputStream(content)).hash();
      Picture picture =
          known.stream()
              .filter(old -> old.sha256().equals(hash))
              .findFirst()
              .orElseGet(
                  () ->
                      new Picture(
                          FileId.random(),
                          header.mediaType(),
                          header.width(),
                          header.height(),
                          content.length,
                          hash,
                          null));
      store.write(picture.file(), new ByteArrayInputStream(content));
      recent.invalidate(picture.file());
      return picture;
    } catch (IOException e) {
      LOG.errorf("A picture could not be stored in %s: %s", store, causeOf(e));
      throw Refusal.because(ErrorCode.FILES_UNAVAILABLE, "picture.not_stored", causeOf(e))
          .at("file");
    }
  }

  /** For one that no document names. A failure only wastes space. */
  void discard(Picture picture) {
    try {
      store.delete(picture.file());
    } catch (IOException e) {
      LOG.warnf("The unused file %s stays in %s: %s", picture.file().value(), store, causeOf(e));
    }
  }

  private byte[] load(FileId id) {
    try (InputStream content = store.read(id)) {
      return content.readAllBytes();
    } catch (IOException e) {
      LOG.warnf("The picture %s cannot be read from %s: %s", id.value(), store, causeOf(e));
      throw new Refusal(ErrorCode.FILES_UNAVAILABLE);
    }
  }

  private static String causeOf(IOException failure) {
    return PlainText.line(String.valueOf(failure.getMessage()), 300);
  }
}
