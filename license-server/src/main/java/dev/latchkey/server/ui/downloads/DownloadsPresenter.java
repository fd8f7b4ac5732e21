package dev.latchkey.server.ui.downloads;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.release.Platform;
import dev.latchkey.protocol.release.UpdateRequest;
import dev.latchkey.protocol.release.Version;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.releases.DownloadLinks;
import dev.latchkey.server.goods.releases.FileFormatter;
import dev.latchkey.server.goods.releases.PublishedReleases;
import dev.latchkey.server.goods.releases.ReleaseNotes;
import dev.latchkey.server.goods.releases.RenewalOffers;
import dev.latchkey.server.goods.releases.RightsService;
import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.goods.releases.model.ReleaseFile;
import dev.latchkey.server.goods.releases.model.ReleaseRules;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.AppId;
import io.quarkus.qute.RawString;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides what the download page offers to one visitor. */
@Singleton
final class DownloadsPresenter {
  private static final int OTHERS_PER_PAGE = 20;

  /** Before the archives that are there for updaters. */
  private static final List<String> FOR_PEOPLE =
      List.of("exe", "msi", "dmg", "pkg", "deb", "appimage", "rpm");

  private final PublishedReleases published;
  private final DownloadLinks links;
  private final ReleaseNotes notes;
  private final RenewalOffers renewals;

  DownloadsPresenter(
      PublishedReleases published,
      DownloadLinks links,
      ReleaseNotes notes,
      RenewalOffers renewals) {
    this.published = published;
    this.links = links;
    this.notes = notes;
    this.renewals = renewals;
  }

  /** A visit. {@code path} is the page's own, without a channel, ending in ? or an ampersand. */
  record Visit(
      AppId app,
      RightsService.Holder holder,
      Optional<Platform> platform,
      String channel,
      @Nullable Version before,
      String path) {}

  Downloads of(Visit visit, Texts texts) {
    List<Release> all = published.of(visit.app());
    ReleaseRules.Caller caller =
        new ReleaseRules.Caller(visit.holder().rights(), visit.channel(), null, null);
    ReleaseRules.Choice choice =
        ReleaseRules.choose(all, caller, release -> !picks(release, visit).isEmpty());
    if (choice.covered().isEmpty()) {
      choice = ReleaseRules.choose(all, caller, release -> true);
    }
    Optional<Release> newest = choice.covered();
    List<Release> others =
        all.stream()
            .filter(
                release -> ReleaseRules.reaches(release, caller) && caller.rights().cover(release))
            .filter(release -> !newest.equals(Optional.of(release)))
            .filter(
                release -> visit.before() == null || visit.before().isNewerThan(release.version()))
            .toList();
    License license = visit.holder().license();
    ErrorCode problem = visit.holder().problem();
    return new Downloads(
        visit.app().value(),
        license == null ? null : texts.of(license.purchase().productName()),
        newest.map(release -> listed(release, texts)).orElse(null),
        newest.stream()
            .flatMap(
                release ->
                    picks(release, visit).stream().map(file -> download(release, file, texts)))
            .toList(),
        choice.uncovered().map(release -> renewals.announce(release, license, texts)).orElse(null),
        others.stream().limit(OTHERS_PER_PAGE).map(release -> listed(release, texts)).toList(),
        others.size() > OTHERS_PER_PAGE
            ? visit.path()
                + "channel="
                + visit.channel()
                + "&before="
                + others.get(OTHERS_PER_PAGE - 1).version().canonical()
            : null,
        channels(all, visit),
        problem == null ? null : texts.of("download.license", problem.wireName()));
  }

  /** One file for each of the processors that the visitor's system runs on. */
  private static List<ReleaseFile> picks(Release release, Visit visit) {
    return visit.platform().stream()
        .flatMap(
            guess ->
                Stream.concat(
                    guess.runs().stream(),
                    Platform.PROCESSORS.stream().map(other -> new Platform(guess.system(), other))))
        .distinct()
        .flatMap(
            platform ->
                release.files().stream()
                    .filter(file -> file.platform().equals(platform))
                    .min(Comparator.comparingInt(DownloadsPresenter::rank))
                    .stream())
        .toList();
  }

  private static int rank(ReleaseFile file) {
    return FOR_PEOPLE.contains(file.format())
        ? FOR_PEOPLE.indexOf(file.format())
        : FOR_PEOPLE.size();
  }

  private static List<Downloads.Channel> channels(List<Release> all, Visit visit) {
    return Stream.concat(
            Stream.of(UpdateRequest.STABLE),
            all.stream().map(release -> release.details().channel()))
        .distinct()
        .filter(channel -> !channel.equals(visit.channel()))
        .map(channel -> new Downloads.Channel(channel, visit.path() + "channel=" + channel))
        .toList();
  }

  private Downloads.Listed listed(Release release, Texts texts) {
    return new Downloads.Listed(
        release.version().text(),
        release.details().date(),
        release.details().isStable() ? null : release.details().channel(),
        new RawString(notes.asHtml(release, texts)),
        release.files().stream().map(file -> download(release, file, texts)).toList());
  }

  private Downloads.Download download(Release release, ReleaseFile file, Texts texts) {
    return new Downloads.Download(
        file.name(),
        FileFormatter.platform(file.platform(), texts),
        FileFormatter.size(file.size()),
        file.sha256(),
        links.file(release, file));
  }
}
