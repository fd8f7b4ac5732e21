package dev.latchkey.server.goods.releases;

import dev.latchkey.protocol.release.Version;
import dev.latchkey.server.goods.licenses.tokens.ReleaseCatalog;
import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.goods.releases.model.ReleaseId;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.store.SharedSnapshot;
import dev.latchkey.server.platform.work.WorkerRegistry;
import dev.latchkey.server.sales.catalog.AppId;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Keeps the published releases in memory, so that a check for updates costs no query of its own.
 * This server's changes show at once, and another server's within a second or two.
 */
@Singleton
public final class PublishedReleases implements ReleaseCatalog {
  private final SharedSnapshot<Content> snapshot;

  private record Content(Map<AppId, List<Release>> published, Map<ReleaseId, LocalDate> dates) {}

  PublishedReleases(ReleaseRepository releases, Database database, Clock clock) {
    this.snapshot = new SharedSnapshot<>("releases", database, clock, () -> read(releases));
  }

  void start(@Observes StartupEvent event, WorkerRegistry workers) {
    workers.create("releases", 1).start(snapshot::refresh);
  }

  /** Newest first. */
  public List<Release> of(AppId app) {
    return snapshot.get().published().getOrDefault(app, List.of());
  }

  public boolean isEmpty() {
    return snapshot.get().published().isEmpty();
  }

  /** Those with anything published, in the order of their ids. */
  public List<AppId> apps() {
    return snapshot.get().published().keySet().stream()
        .sorted(Comparator.comparing(AppId::value))
        .toList();
  }

  @Override
  public boolean hasDownloads(AppId app) {
    return !of(app).isEmpty();
  }

  @Override
  public Optional<LocalDate> dateOf(AppId app, Version version) {
    return Optional.ofNullable(snapshot.get().dates().get(ReleaseId.of(app, version)));
  }

  void changed() {
    snapshot.changed();
  }

  private static Content read(ReleaseRepository releases) {
    List<Release> all = releases.allButDrafts();
    return new Content(
        all.stream().filter(Release::isPublished).collect(Collectors.groupingBy(Release::app)),
        all.stream().collect(Collectors.toMap(Release::id, release -> release.details().date())));
  }
}
