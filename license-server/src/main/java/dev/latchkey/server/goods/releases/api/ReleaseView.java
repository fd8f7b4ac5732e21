package dev.latchkey.server.goods.releases.api;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.goods.releases.model.ReleaseDetails;
import dev.latchkey.server.goods.releases.model.ReleaseFile;
import dev.latchkey.server.platform.http.EnumNames;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A release, as its vendor sees it. */
public record ReleaseView(
    String app,
    String version,
    String state,
    LocalDate date,
    String channel,
    Map<String, String> notes,
    String access,
    int rollout,
    @Nullable String build,
    List<ReleaseFileView> files) {

  /** One file. It has a {@code url} if it is kept on another host. */
  public record ReleaseFileView(
      String name,
      String platform,
      long size,
      String sha256,
      @Nullable String url,
      @Nullable String signature,
      @Nullable String sparkleSignature,
      @Nullable String tauriSignature) {

    static ReleaseFileView of(ReleaseFile file) {
      return new ReleaseFileView(
          file.name(),
          file.platform().text(),
          file.size(),
          file.sha256(),
          file.location() instanceof ReleaseFile.Outside outside ? outside.url() : null,
          file.signatures().latchkey(),
          file.signatures().sparkle(),
          file.signatures().tauri());
    }
  }

  /** What the form of its details changes, and so what that form's revision covers. */
  public List<Object> editable() {
    return List.of(date, channel, notes, access, rollout, requireNonNullElse(build, ""));
  }

  public static ReleaseView of(Release release) {
    ReleaseDetails details = release.details();
    return new ReleaseView(
        release.app().value(),
        release.version().text(),
        EnumNames.name(release.state()),
        details.date(),
        details.channel(),
        details.notes(),
        EnumNames.name(details.access()),
        details.rollout(),
        details.build(),
        release.files().stream().map(ReleaseFileView::of).toList());
  }
}
