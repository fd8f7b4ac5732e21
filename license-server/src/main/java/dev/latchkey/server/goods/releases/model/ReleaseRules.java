package dev.latchkey.server.goods.releases.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.protocol.release.Version;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The one decision about who gets which release: for apps, feeds and pages. */
public final class ReleaseRules {
  private ReleaseRules() {}

  /**
   * Who asks.
   *
   * @param rights of their license
   * @param channel they get its releases, and the stable ones
   * @param deviceId without one, they get a release only once everybody does
   * @param installed they get nothing that is not newer
   */
  public record Caller(
      Rights rights, String channel, @Nullable String deviceId, @Nullable Version installed) {}

  /**
   * What they get.
   *
   * @param covered the newest release that they should install
   * @param uncovered a still newer one, which they are only told of
   */
  public record Choice(Optional<Release> covered, Optional<Release> uncovered) {}

  /** Among the published releases, newest first, of which {@code usable} ones have a file. */
  public static Choice choose(List<Release> published, Caller caller, Predicate<Release> usable) {
    Optional<Release> uncovered = Optional.empty();
    for (Release release : published) {
      if (caller.installed() != null && !release.version().isNewerThan(caller.installed())) {
        break;
      }
      if (reaches(release, caller) && usable.test(release)) {
        if (caller.rights().cover(release)) {
          return new Choice(Optional.of(release), uncovered);
        }
        uncovered = uncovered.or(() -> Optional.of(release));
      }
    }
    return new Choice(Optional.empty(), uncovered);
  }

  /** Whether it is in the caller's channel, and their turn has come. */
  public static boolean reaches(Release release, Caller caller) {
    ReleaseDetails details = release.details();
    return (details.isStable() || details.channel().equals(caller.channel()))
        && (details.rollout() == ReleaseDetails.EVERYONE
            || (caller.deviceId() != null
                && placeOf(caller.deviceId(), release) < details.rollout()));
  }

  /** From 0 to 99. It stays as a share grows, and differs between releases. */
  private static int placeOf(String deviceId, Release release) {
    byte[] hash = Bytes.sha256((release.id().value() + "\n" + deviceId).getBytes(UTF_8));
    return Math.floorMod(ByteBuffer.wrap(hash).getLong(), ReleaseDetails.EVERYONE);
  }
}
