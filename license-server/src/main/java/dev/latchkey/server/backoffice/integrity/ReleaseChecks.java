package dev.latchkey.server.backoffice.integrity;

import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.goods.releases.model.ReleaseFile;
import dev.latchkey.server.services.files.FileId;
import dev.latchkey.server.services.files.FileStore;
import dev.latchkey.server.services.files.HashingInput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiConsumer;

/** Each file that a release names is in the file store, with the bytes that were uploaded. */
public final class ReleaseChecks {
  private final FileStore store;
  private final boolean sizesOnly;

  /** Reading every file takes long, and an object store charges for it: hence {@code sizesOnly}. */
  public ReleaseChecks(FileStore store, boolean sizesOnly) {
    this.store = store;
    this.sizesOnly = sizesOnly;
  }

  IntegrityRule<Release> rule() {
    return new IntegrityRule<>(
        Release.COLLECTION, Release.class, release -> release.id().value(), this::examine);
  }

  private void examine(List<Release> batch, BiConsumer<Release, Violation> found) {
    for (Release release : batch) {
      for (ReleaseFile file : release.files()) {
        file.storedAs()
            .flatMap(id -> flawOf(id, file))
            .ifPresent(
                kind ->
                    found.accept(release, new Violation(kind, release.id().value(), file.name())));
      }
    }
  }

  private Optional<Violation.Kind> flawOf(FileId id, ReleaseFile file) {
    try {
      OptionalLong size = store.sizeOf(id);
      if (size.isEmpty()) {
        return Optional.of(Violation.Kind.RELEASE_FILE_LOST);
      }
      return size.getAsLong() == file.size()
              && (sizesOnly || HashingInput.sha256Of(store.read(id)).hash().equals(file.sha256()))
          ? Optional.empty()
          : Optional.of(Violation.Kind.RELEASE_FILE_ALTERED);
    } catch (IOException e) {
      return Optional.of(Violation.Kind.RELEASE_FILE_UNREADABLE);
    }
  }
}
