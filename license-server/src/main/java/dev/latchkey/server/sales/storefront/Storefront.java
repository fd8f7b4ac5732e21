package dev.latchkey.server.sales.storefront;

import static java.util.Objects.requireNonNull;

import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.markdown.Markdown;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.store.SharedSnapshot;
import dev.latchkey.server.platform.work.WorkerRegistry;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.services.files.FileId;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the owner has set, kept in memory so that a page costs no query for it. This server's
 * changes show at once, and another server's within a second or two.
 */
@Singleton
public final class Storefront {
  /** Anyone can ask for a picture that does not exist, and each look is a query under a lock. */
  private static final Duration LOOK_GAP = Duration.ofMillis(250);

  private final StorefrontRepository stored;
  private final Markdown markdown;
  private final SharedSnapshot<Content> snapshot;
  private final Clock clock;
  private final AtomicReference<Instant> lookedAt = new AtomicReference<>(Instant.EPOCH);

  private record Content(Branding branding, Map<AppId, AppPage> apps, List<LegalPage> legalPages) {}

  Storefront(StorefrontRepository stored, Markdown markdown, Database database, Clock clock) {
    this.stored = stored;
    this.markdown = markdown;
    this.clock = clock;
    this.snapshot = new SharedSnapshot<>("storefront", database, clock, () -> read(stored));
  }

  void start(@Observes StartupEvent event, WorkerRegistry workers) {
    workers.create("storefront", 1).start(snapshot::refresh);
  }

  public Branding branding() {
    return snapshot.get().branding();
  }

  /** Every app has one, if only with a name made from its id. */
  public AppPageView appPage(AppId app, Texts texts) {
    return AppPageView.of(pageOf(app), markdown, texts);
  }

  public String nameOf(AppId app, Texts texts) {
    return pageOf(app).nameIn(texts);
  }

  public String featureName(AppId app, String feature, Texts texts) {
    return pageOf(app).featureName(feature, texts);
  }

  /** The versions in force: of the terms, the privacy policy and the refund policy, if any. */
  public List<LegalPageId> legalPages() {
    return snapshot.get().legalPages().stream().map(LegalPage::id).toList();
  }

  public Optional<LegalPage> inForce(LegalKind kind) {
    return snapshot.get().legalPages().stream()
        .filter(page -> page.id().kind() == kind)
        .findFirst();
  }

  /** Any version that was ever published. Only one that is not in force costs a query. */
  public Optional<LegalPage> version(LegalPageId id) {
    return inForce(id.kind()).filter(page -> page.id().equals(id)).or(() -> stored.find(id));
  }

  /** Also one that another server has just stored, whose page a browser may be loading. */
  public Optional<Picture> picture(String id) {
    if (!FileId.isOne(id)) {
      return Optional.empty();
    }
    if (knownPicture(id).isEmpty() && takeTurnToLook()) {
      snapshot.refresh();
    }
    return knownPicture(id);
  }

  void changed() {
    snapshot.changed();
  }

  private boolean takeTurnToLook() {
    Instant now = clock.instant();
    Instant last = requireNonNull(lookedAt.get());
    return Duration.between(last, now).abs().compareTo(LOOK_GAP) >= 0
        && lookedAt.compareAndSet(last, now);
  }

  private Optional<Picture> knownPicture(String id) {
    Content content = snapshot.get();
    return Stream.concat(
            content.branding().pictures().stream(),
            content.apps().values().stream().flatMap(page -> page.pictures().stream()))
        .filter(picture -> picture.file().value().equals(id))
        .findFirst();
  }

  private AppPage pageOf(AppId app) {
    return snapshot.get().apps().getOrDefault(app, AppPage.blank(app));
  }

  private static Content read(StorefrontRepository stored) {
    return new Content(
        stored.branding(),
        stored.appPages().stream().collect(Collectors.toMap(AppPage::app, page -> page)),
        Stream.of(LegalKind.values())
            .flatMap(kind -> stored.newest(kind).stream())
            .filter(page -> !page.withdrawn())
            .toList());
  }
}
