package dev.latchkey.server.goods.releases;

import dev.latchkey.protocol.release.Version;
import dev.latchkey.server.goods.licenses.tokens.ReleaseCatalog;
import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.goods.releases.model.ReleaseId;
import dev.latchkey.server.platform.work.WorkerRegistry;
import dev.latchkey.server.sales.catalog.AppId;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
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
  /** For a server that died between changing a release and marking that. */
  private static final Duration REREAD_AFTER = Duration.ofMinutes(1);

  private final ReleaseRepository releases;
  private final Clock clock;
  private volatile Snapshot snapshot;

  private record Snapshot(
      String mark,
      Instant readAt,
      Map<AppId, List<Release>> published,
      Map<ReleaseId, LocalDate> dates) {}

  PublishedReleases(ReleaseRepository releases, Clock clock) {
    this.releases = releases;
    this.clock = clock;
    this.snapshot = read();
  }

  void start(@Observes StartupEvent event, WorkerRegistry workers) {
    workers.create("releases", 1).start(this::rereadIfOutdated);
  }

  /** Newest first. */
  public List<Release> of(AppId app) {
    return snapshot.published().getOrDefault(app, List.of());
  }

  /** Those with anything published, in the order of their ids. */
  public List<AppId> apps() {
    return snapshot.published().keySet().stream()
        .sorted(Comparator.comparing(AppId::value))
        .toList();
  }

  @Override
  public boolean hasDownloads(AppId app) {
    return !of(app).isEmpty();
  }

  @Override
  public Optional<LocalDate> dateOf(AppId app, Version version) {
    return Optional.ofNullable(snapshot.dates().get(ReleaseId.of(app, version)));
  }

  synchronized void changed() {
    releases.markChanged();
    snapshot = read();
  }

  private synchronized boolean rereadIfOutdated() {
    if (!releases.changeMark().equals(snapshot.mark())
        || clock.instant().isAfter(snapshot.readAt().plus(REREAD_AFTER))) {
      snapshot = read();
    }
    return false;
  }

  private Snapshot read() {
    String mark = releases.changeMark();
    List<Release> all = releases.allButDrafts();
    return new Snapshot(
        mark,
        clock.instant(),
        all.stream().filter(Release::isPublished).collect(Collectors.groupingBy(Release::app)),
        all.stream().collect(Collectors.toMap(Release::id, release -> release.details().date())));
  }
}
