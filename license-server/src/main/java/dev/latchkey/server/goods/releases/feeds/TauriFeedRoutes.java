package dev.latchkey.server.goods.releases.feeds;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.latchkey.protocol.release.Platform;
import dev.latchkey.server.goods.releases.api.ReleaseFields;
import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.goods.releases.model.ReleaseFile;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.CalledByApps;
import dev.latchkey.server.platform.http.Permission;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

/** What Tauri's updater calls a dynamic update server. */
@Path("/api/v1/apps/{app}/feeds/tauri/{target}/{arch}/{version}")
@Access(Permission.PUBLIC)
@CalledByApps
public class TauriFeedRoutes {
  private static final Map<String, String> OUR_NAMES =
      Map.of("darwin", "macos", "x86_64", "x64", "aarch64", "arm64", "i686", "x86", "armv7", "arm");

  private final FeedService feeds;

  TauriFeedRoutes(FeedService feeds) {
    this.feeds = feeds;
  }

  /** What it calls {@code RemoteRelease}. */
  public record TauriRelease(
      String version,
      String notes,
      @JsonProperty("pub_date") String date,
      String url,
      String signature) {}

  @GET
  @Operation(summary = "Get the update for a Tauri app, or 204 if there is none")
  public RestResponse<TauriRelease> tauriFeed(
      @RestPath String app,
      @RestPath String target,
      @RestPath String arch,
      @RestPath String version,
      @RestQuery @Nullable String format,
      @RestQuery @Nullable String channel,
      @RestQuery @Nullable String device,
      RoutingContext request) {
    Platform platform =
        ReleaseFields.platform(
            OUR_NAMES.getOrDefault(target, target) + "-" + OUR_NAMES.getOrDefault(arch, arch));
    List<String> formats = format == null ? List.of() : List.of(format.toLowerCase(Locale.ROOT));
    return feeds
        .find(
            new FeedService.Query(
                ReleaseFields.app(app),
                ReleaseFields.channel(channel),
                device,
                ReleaseFields.version(version)),
            release -> usable(release, platform, formats),
            request)
        .map(feed -> RestResponse.ok(releaseOf(feed)))
        .orElseGet(RestResponse::noContent);
  }

  /** It installs nothing without its own signature. */
  private static List<ReleaseFile> usable(
      Release release, Platform platform, List<String> formats) {
    return release.filesFor(platform, formats).stream()
        .filter(file -> file.signatures().tauri() != null && Feed.isSemVer(release.version()))
        .toList();
  }

  private static TauriRelease releaseOf(Feed feed) {
    return new TauriRelease(
        feed.release().version().canonical(),
        feed.notes().text(),
        feed.publishedAt().toInstant().toString(),
        feed.best().url().toString(),
        requireNonNull(feed.best().file().signatures().tauri()));
  }
}
