package dev.latchkey.server.backoffice.integrity;

import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.goods.releases.model.ReleaseFile;
import dev.latchkey.server.sales.storefront.AppPage;
import dev.latchkey.server.sales.storefront.Branding;
import dev.latchkey.server.sales.storefront.Picture;
import dev.latchkey.server.services.files.FileId;
import dev.latchkey.server.services.files.FileStore;
import dev.latchkey.server.services.files.HashingInput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Each release file and picture is in the file store, with the bytes that were uploaded. */
public final class FileChecks {
  private static final Flaws OF_RELEASES =
      new Flaws(
          Violation.Kind.RELEASE_FILE_LOST,
          Violation.Kind.RELEASE_FILE_ALTERED,
          Violation.Kind.RELEASE_FILE_UNREADABLE);
  private static final Flaws OF_PICTURES =
      new Flaws(
          Violation.Kind.PICTURE_LOST,
          Violation.Kind.PICTURE_ALTERED,
          Violation.Kind.PICTURE_UNREADABLE);

  private final FileStore store;
  private final boolean sizesOnly;

  private record Flaws(Violation.Kind lost, Violation.Kind altered, Violation.Kind unreadable) {}

  /** Reading every file takes long, and an object store charges for it: hence {@code sizesOnly}. */
  public FileChecks(FileStore store, boolean sizesOnly) {
    this.store = store;
    this.sizesOnly = sizesOnly;
  }

  List<IntegrityRule<?>> rules() {
    return List.of(
        new IntegrityRule<>(
            Release.COLLECTION, Release.class, release -> release.id().value(), this::examine),
        pictures(AppPage.COLLECTION, AppPage.class, page -> page.app().value(), AppPage::pictures),
        pictures(Branding.COLLECTION, Branding.class, Branding::id, Branding::pictures));
  }

  private void examine(List<Release> batch, BiConsumer<Release, Violation> found) {
    for (Release release : batch) {
      for (ReleaseFile file : release.files()) {
        file.storedAs()
            .flatMap(id -> flawOf(id, file.size(), file.sha256(), OF_RELEASES))
            .ifPresent(
                kind ->
                    found.accept(release, new Violation(kind, release.id().value(), file.name())));
      }
    }
  }

  private <T> IntegrityRule<T> pictures(
      String collection,
      Class<T> type,
      Function<T, String> idOf,
      Function<T, List<Picture>> picturesOf) {
    return new IntegrityRule<>(
        collection,
        type,
        idOf,
        (batch, found) -> {
          for (T owner : batch) {
            for (Picture picture : picturesOf.apply(owner)) {
              flawOf(picture.file(), picture.size(), picture.sha256(), OF_PICTURES)
                  .map(kind -> new Violation(kind, idOf.apply(owner), picture.file().value()))
                  .ifPresent(flaw -> found.accept(owner, flaw));
            }
          }
        });
  }

  private Optional<Violation.Kind> flawOf(FileId id, long size, String sha256, Flaws flaws) {
    try {
      OptionalLong stored = store.sizeOf(id);
      if (stored.isEmpty()) {
        return Optional.of(flaws.lost());
      }
      return stored.getAsLong() == size
              && (sizesOnly || HashingInput.sha256Of(store.read(id)).hash().equals(sha256))
          ? Optional.empty()
          : Optional.of(flaws.altered());
    } catch (IOException e) {
      return Optional.of(flaws.unreadable());
    }
  }
}
