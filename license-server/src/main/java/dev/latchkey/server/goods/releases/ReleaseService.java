package dev.latchkey.server.goods.releases;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.release.Version;
import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.goods.releases.model.ReleaseDetails;
import dev.latchkey.server.goods.releases.model.ReleaseFile;
import dev.latchkey.server.goods.releases.model.ReleaseId;
import dev.latchkey.server.goods.releases.model.Signatures;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.services.files.FileId;
import dev.latchkey.server.services.files.FileStore;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jboss.logging.Logger;

/** Drafts, publishes and withdraws releases. Every step can be repeated. */
@Singleton
public final class ReleaseService {
  private static final Logger LOG = Logger.getLogger(ReleaseService.class);

  private final ReleaseRepository releases;
  private final PublishedReleases published;
  private final ProductRepository catalog;
  private final FileStore store;

  ReleaseService(
      ReleaseRepository releases,
      PublishedReleases published,
      ProductRepository catalog,
      FileStore store) {
    this.releases = releases;
    this.published = published;
    this.catalog = catalog;
    this.store = store;
  }

  /** Makes a draft, or changes what is said about a release. {@code details} gets the old ones. */
  public Release put(
      AppId app, Version version, Function<Optional<ReleaseDetails>, ReleaseDetails> details) {
    ReleaseId id = ReleaseId.of(app, version);
    if (releases.find(id).isEmpty()) {
      if (!catalog.hasApp(app)) {
        throw Refusal.because(ErrorCode.APP_UNKNOWN, "release.app_unknown", app.value());
      }
      Release draft = Release.draft(app, version, details.apply(Optional.empty()));
      if (releases.tryAdd(draft)) {
        return draft;
      }
    }
    return change(id, old -> old.with(details.apply(Optional.of(old.details()))));
  }

  public Release publish(ReleaseId id) {
    return change(id, Release::published);
  }

  public Release withdraw(ReleaseId id) {
    return change(id, Release::withdrawn);
  }

  public Release add(ReleaseId id, ReleaseFile file) {
    return change(id, release -> release.with(file));
  }

  public Release sign(ReleaseId id, String name, Signatures signatures) {
    return change(id, release -> release.with(fileOf(release, name).signedWith(signatures)));
  }

  public Release removeFile(ReleaseId id, String name) {
    return change(id, release -> release.without(fileOf(release, name)));
  }

  public void deleteDraft(ReleaseId id) {
    Release draft;
    do {
      draft = releases.get(id);
      if (!draft.isDraft()) {
        throw Refusal.because(
            ErrorCode.RELEASE_PUBLISHED, "release.not_deletable", draft.version());
      }
    } while (!releases.tryDelete(draft));
    draft.storedFiles().forEach(this::discard);
  }

  public static ReleaseFile fileOf(Release release, String name) {
    return release.file(name).orElseThrow(() -> new Refusal(ErrorCode.RELEASE_UNKNOWN));
  }

  /** For a file that no release names. Its change has been made, so a failure is only logged. */
  void discard(FileId file) {
    try {
      store.delete(file);
    } catch (IOException e) {
      LOG.warnf(
          "%s in %s is no longer needed, and could not be deleted: delete it by hand",
          file.value(), store);
    }
  }

  private Release change(ReleaseId id, UnaryOperator<Release> change) {
    Release before;
    Release after;
    do {
      before = releases.get(id);
      after = change.apply(before);
    } while (!releases.trySave(after));
    if (!after.isDraft()) {
      published.changed();
    }
    List<FileId> kept = after.storedFiles();
    before.storedFiles().stream().filter(file -> !kept.contains(file)).forEach(this::discard);
    return after;
  }
}
