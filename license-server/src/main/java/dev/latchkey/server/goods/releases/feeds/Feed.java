package dev.latchkey.server.goods.releases.feeds;

import dev.latchkey.protocol.release.Version;
import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.goods.releases.model.ReleaseFile;
import java.net.URI;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;

/**
 * What a feed says.
 *
 * @param release the newest one that the caller should have
 * @param notes of that release
 * @param files those that the caller can use, the best first; never empty
 */
record Feed(Release release, Notes notes, List<Enclosure> files) {
  record Notes(String text, String html) {}

  record Enclosure(ReleaseFile file, URI url) {}

  Enclosure best() {
    return files.get(0);
  }

  OffsetDateTime publishedAt() {
    return release.details().date().atTime(LocalTime.NOON).atOffset(ZoneOffset.UTC);
  }

  /** electron-updater and Tauri read nothing else. */
  static boolean isSemVer(Version version) {
    return version.canonical().matches("\\d+\\.\\d+\\.\\d+(-.*)?");
  }
}
