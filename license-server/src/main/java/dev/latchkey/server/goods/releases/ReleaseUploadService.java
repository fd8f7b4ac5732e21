package dev.latchkey.server.goods.releases;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.release.Artifact;
import dev.latchkey.protocol.release.Platform;
import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.goods.releases.model.ReleaseFile;
import dev.latchkey.server.goods.releases.model.ReleaseId;
import dev.latchkey.server.goods.releases.model.Signatures;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.services.files.FileId;
import dev.latchkey.server.services.files.FileStore;
import dev.latchkey.server.services.files.HashingInput;
import jakarta.inject.Singleton;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Streams a release's file into the store. Whatever goes wrong, none of it is kept. */
@Singleton
public final class ReleaseUploadService {
  private static final Logger LOG = Logger.getLogger(ReleaseUploadService.class);

  /** Each holds a thread, and for an object store one part in memory. */
  private static final int AT_ONCE = 6;

  private final ReleaseRepository releases;
  private final ReleaseService changes;
  private final FileStore store;
  private final Semaphore turns = new Semaphore(AT_ONCE);

  ReleaseUploadService(ReleaseRepository releases, ReleaseService changes, FileStore store) {
    this.releases = releases;
    this.changes = changes;
    this.store = store;
  }

  /**
   * What the sender says about the bytes.
   *
   * @param name the file's name
   * @param platform what it runs on
   * @param signatures the vendor's
   * @param size null when it comes in chunks
   * @param sha256 null unless the sender wants it checked
   */
  public record Upload(
      String name,
      Platform platform,
      Signatures signatures,
      @Nullable Long size,
      @Nullable String sha256) {}

  /** Sending a published file again changes nothing, but mends a copy that was lost. */
  public ReleaseFile receive(ReleaseId id, Upload upload, InputStream body) {
    Release release = releases.get(id);
    release.requireFreeName(upload.name(), upload.platform());
    Optional<ReleaseFile> published = release.finalFileAt(upload.name(), upload.platform());
    if (published.filter(old -> !mayBe(upload, old)).isPresent()) {
      throw release.unchangeable();
    }
    Optional<FileId> inPlace = published.flatMap(ReleaseFile::storedAs);
    FileId stored = inPlace.orElseGet(FileId::random);
    HashingInput sha512 = new HashingInput(new Received(body, upload.size()), "SHA-512");
    HashingInput sha256 =
        new HashingInput(sha512, "SHA-256") {
          @Override
          protected void atEnd() {
            if (upload.sha256() != null && !upload.sha256().equals(hash())) {
              throw Refusal.invalid("upload_hash", hash());
            }
            if (published.filter(old -> !old.sha256().equals(hash())).isPresent()) {
              throw release.unchangeable();
            }
          }
        };
    write(stored, sha256);
    ReleaseFile file =
        new ReleaseFile(
            upload.name(),
            upload.platform(),
            sha256.size(),
            sha256.hash(),
            new ReleaseFile.Stored(stored, sha512.hash()),
            upload.signatures());
    try {
      return ReleaseService.fileOf(changes.add(id, file), file.name());
    } catch (Refusal publishedOrDeletedMeanwhile) {
      // After any other failure the database may have taken the change, so the file stays.
      if (inPlace.isEmpty()) {
        changes.discard(stored);
      }
      throw publishedOrDeletedMeanwhile;
    }
  }

  private static boolean mayBe(Upload upload, ReleaseFile published) {
    return upload.name().equals(published.name())
        && upload.platform().equals(published.platform())
        && requireNonNullElse(upload.size(), published.size()) == published.size();
  }

  private void write(FileId id, InputStream content) {
    if (!turns.tryAcquire()) {
      throw Refusal.because(ErrorCode.RATE_LIMITED, "release.too_many_uploads", AT_ONCE);
    }
    try {
      store.write(id, content);
    } catch (IOException e) {
      String cause = PlainText.line(String.valueOf(e.getMessage()), 300);
      LOG.errorf("An upload could not be stored in %s: %s", store, cause);
      throw Refusal.because(ErrorCode.FILES_UNAVAILABLE, "release.not_stored", cause);
    } finally {
      turns.release();
    }
  }

  /** Turns what is the sender's fault into refusals, so that an IOException is the store's. */
  private static final class Received extends FilterInputStream {
    private final @Nullable Long announced;
    private long size;

    Received(InputStream body, @Nullable Long announced) {
      super(body);
      this.announced = announced;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
      int count;
      try {
        count = in.read(buffer, offset, length);
      } catch (IOException e) {
        throw cut();
      }
      size += Math.max(0, count);
      if (size > Artifact.MAX_SIZE) {
        throw Refusal.because(ErrorCode.REQUEST_TOO_LARGE, "release.file_too_large");
      }
      if (count < 0 && announced != null && size != announced) {
        throw cut();
      }
      if (count < 0 && size == 0) {
        throw Refusal.invalid("upload_empty");
      }
      return count;
    }

    private Refusal cut() {
      LOG.warnf("An upload broke off after %d bytes. None of it was kept.", size);
      return Refusal.invalid("upload_cut", size);
    }
  }
}
