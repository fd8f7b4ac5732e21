package dev.latchkey.server.goods.releases.feeds;

import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.release.Version;
import dev.latchkey.server.goods.releases.DownloadLinks;
import dev.latchkey.server.goods.releases.PublishedReleases;
import dev.latchkey.server.goods.releases.ReleaseNotes;
import dev.latchkey.server.goods.releases.RightsService;
import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.goods.releases.model.ReleaseFile;
import dev.latchkey.server.goods.releases.model.ReleaseRules;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.AppId;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Chooses a feed's release, for a caller whose code is the request's bearer token. */
@Singleton
final class FeedService {
  private final PublishedReleases published;
  private final RightsService rights;
  private final DownloadLinks links;
  private final ReleaseNotes notes;
  private final ClientAddressResolver addresses;

  FeedService(
      PublishedReleases published,
      RightsService rights,
      DownloadLinks links,
      ReleaseNotes notes,
      ClientAddressResolver addresses) {
    this.published = published;
    this.rights = rights;
    this.links = links;
    this.notes = notes;
    this.addresses = addresses;
  }

  /** What an updater's request says, besides its code. */
  record Query(AppId app, String channel, @Nullable String deviceId, @Nullable Version installed) {}

  /**
   * These updaters know nothing of licenses, so a code that matches none is refused: the public
   * releases might be ones that the buyer's real license does not cover.
   */
  Optional<Feed> find(
      Query query, Function<Release, List<ReleaseFile>> usable, RoutingContext request) {
    RightsService.Holder holder =
        rights.of(Fields.bearer(request), query.app(), addresses.of(request));
    if (holder.license() == null && holder.problem() != null) {
      throw new Refusal(holder.problem());
    }
    Texts texts = Texts.of(request);
    String device = Fields.optionalText("device", query.deviceId(), Device.MAX_ID_LENGTH);
    return ReleaseRules.choose(
            published.of(query.app()),
            new ReleaseRules.Caller(holder.rights(), query.channel(), device, query.installed()),
            release -> !usable.apply(release).isEmpty())
        .covered()
        .map(
            release ->
                new Feed(
                    release,
                    new Feed.Notes(notes.asText(release, texts), notes.asHtml(release, texts)),
                    usable.apply(release).stream()
                        .map(file -> new Feed.Enclosure(file, links.file(release, file)))
                        .toList()));
  }
}
