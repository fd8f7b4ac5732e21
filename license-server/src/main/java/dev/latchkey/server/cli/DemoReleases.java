package dev.latchkey.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.protocol.Translations;
import dev.latchkey.protocol.release.Artifact;
import dev.latchkey.protocol.release.Platform;
import dev.latchkey.protocol.release.UpdateRequest;
import dev.latchkey.protocol.release.Version;
import dev.latchkey.server.cli.release.ReleaseSigner;
import dev.latchkey.server.goods.releases.ReleaseService;
import dev.latchkey.server.goods.releases.ReleaseUploadService;
import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.goods.releases.model.ReleaseDetails;
import dev.latchkey.server.goods.releases.model.ReleaseFile;
import dev.latchkey.server.goods.releases.model.Signatures;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.sales.catalog.AppId;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The demo's two versions. Their files are notes in an archive, so that nothing gets installed. */
final class DemoReleases {
  private static final LocalDate FIRST_DAY = LocalDate.of(2026, 1, 5);

  private final ReleaseService releases;
  private final ReleaseUploadService uploads;
  private final ReleaseSigner.Generated key = ReleaseSigner.generate();

  DemoReleases(ReleaseService releases, ReleaseUploadService uploads) {
    this.releases = releases;
    this.uploads = uploads;
  }

  /** Returns the lines that make an app the first of them. */
  String publish(AppId app) throws IOException {
    publish(app, Version.parse("1.0"), FIRST_DAY, DemoCatalog.text("notes.first"));
    publish(app, Version.parse("1.1"), FIRST_DAY.plusMonths(6), DemoCatalog.text("notes.second"));
    return "version=1.0\nreleaseKey=" + key.publicKey() + "\n";
  }

  private void publish(AppId app, Version version, LocalDate date, Translations notes)
      throws IOException {
    ReleaseDetails details =
        new ReleaseDetails(
            date,
            UpdateRequest.STABLE,
            notes.byLanguage(),
            ReleaseDetails.Audience.PUBLIC,
            ReleaseDetails.EVERYONE,
            null);
    Release release = releases.put(app, version, old -> old.orElse(details));
    for (String system : List.of(Platform.WINDOWS, Platform.MACOS, Platform.LINUX)) {
      Platform platform = new Platform(system, Platform.UNIVERSAL);
      String name = "finder-demo-" + version + "-" + system + ".zip";
      ReleaseFile file = release.file(name).orElse(null);
      if (file == null) {
        file =
            uploads.receive(
                release.id(),
                new ReleaseUploadService.Upload(name, platform, Signatures.NONE, null, null),
                new ByteArrayInputStream(archive()));
      }
      // The key is new at each start, and is never stored.
      String signature =
          ReleaseSigner.parse(key.pem().reveal())
              .sign(new Artifact(app.value(), version, platform, file.size(), file.sha256()));
      releases.sign(release.id(), name, new Signatures(signature, null, null));
    }
    if (release.isDraft()) {
      releases.publish(release.id());
    }
  }

  private static byte[] archive() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("README.txt"));
      zip.write(Message.of("demo.installer").bilingual().getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
