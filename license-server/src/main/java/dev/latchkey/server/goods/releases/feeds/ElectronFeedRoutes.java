package dev.latchkey.server.goods.releases.feeds;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.release.Platform;
import dev.latchkey.server.goods.releases.api.ReleaseFields;
import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.goods.releases.model.ReleaseFile;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.CalledByApps;
import dev.latchkey.server.platform.http.Permission;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.Base64;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** electron-updater's generic provider. It reads YAML, of which JSON is a part. */
@Path("/api/v1/apps/{app}/feeds/electron/{file}")
@Access(Permission.PUBLIC)
@CalledByApps
public class ElectronFeedRoutes {
  /** As in {@code latest.yml}, {@code beta-mac.yml} and {@code latest-linux-arm64.yml}. */
  private static final Pattern CHANNEL_FILE =
      Pattern.compile("([a-z0-9]+)(?:-(mac|linux)(?:-([a-z0-9]+))?)?\\.yml");

  /**
   * One feed serves all of Windows' and macOS's, and a computer without its own takes the first.
   */
  private static final List<String> FALLBACKS = List.of(Platform.UNIVERSAL, "x86", "x64", "arm64");

  /** A missing feed would be an error to it. */
  private static final ElectronUpdateInfo NOTHING =
      new ElectronUpdateInfo("0.0.0", List.of(), null, null);

  private final FeedService feeds;

  ElectronFeedRoutes(FeedService feeds) {
    this.feeds = feeds;
  }

  /** What it calls {@code UpdateInfo}. */
  public record ElectronUpdateInfo(
      String version,
      List<ElectronFile> files,
      @Nullable String releaseDate,
      @Nullable String releaseNotes) {}

  /** It checks {@code sha512} if there is one, and else {@code sha2}. */
  public record ElectronFile(String url, long size, @Nullable String sha512, String sha2) {}

  @GET
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(summary = "Get the channel file of electron-updater's generic provider")
  public ElectronUpdateInfo electronFeed(
      @RestPath String app,
      @RestPath String file,
      @RestHeader("x-user-staging-id") @Nullable String device,
      RoutingContext request) {
    Matcher name = CHANNEL_FILE.matcher(file);
    if (!name.matches()) {
      throw new Refusal(ErrorCode.NOT_FOUND);
    }
    FeedService.Query query =
        new FeedService.Query(
            ReleaseFields.app(app), ReleaseFields.channel(name.group(1)), device, null);
    return feeds
        .find(query, release -> usable(release, name.group(2), name.group(3)), request)
        .map(ElectronFeedRoutes::infoOf)
        .orElse(NOTHING);
  }

  private static List<ReleaseFile> usable(
      Release release, @Nullable String system, @Nullable String processor) {
    if (!Feed.isSemVer(release.version())) {
      return List.of();
    }
    if ("linux".equals(system)) {
      String named = processor == null ? "x64" : processor.replace("ia32", "x86");
      return Platform.read("linux-" + named)
          .map(linux -> release.filesFor(linux, List.of("appimage", "deb", "rpm", "pacman")))
          .orElse(List.of());
    }
    List<ReleaseFile> files =
        release.files().stream()
            .filter(
                file ->
                    system == null
                        ? file.platform().system().equals(Platform.WINDOWS)
                            && file.format().equals("exe")
                        : file.platform().system().equals(Platform.MACOS)
                            && file.format().equals("zip"))
            .filter(file -> FALLBACKS.contains(file.platform().processor()))
            .sorted(Comparator.comparingInt(file -> FALLBACKS.indexOf(file.platform().processor())))
            .toList();
    // On Windows, it would run an installer for ARM on any processor.
    return system == null
            && files.stream().allMatch(file -> file.platform().processor().equals("arm64"))
        ? List.of()
        : files;
  }

  private static ElectronUpdateInfo infoOf(Feed feed) {
    return new ElectronUpdateInfo(
        feed.release().version().canonical(),
        feed.files().stream().map(ElectronFeedRoutes::fileOf).toList(),
        feed.publishedAt().toInstant().toString(),
        feed.notes().html());
  }

  private static ElectronFile fileOf(Feed.Enclosure enclosure) {
    ReleaseFile file = enclosure.file();
    return new ElectronFile(
        enclosure.url().toString(),
        file.size(),
        file.location() instanceof ReleaseFile.Stored stored
            ? Base64.getEncoder().encodeToString(HexFormat.of().parseHex(stored.sha512()))
            : null,
        file.sha256());
  }
}
