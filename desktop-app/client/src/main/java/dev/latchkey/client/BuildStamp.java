package dev.latchkey.client;

import dev.latchkey.protocol.release.Version;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;

/**
 * What an app's own jar says about it, for a configuration that does not. The time is that of the
 * manifest inside the jar: the file's own changes whenever it is copied.
 */
record BuildStamp(@Nullable Version version, @Nullable LocalDate date) {
  static final BuildStamp NONE = new BuildStamp(null, null);

  /** Reproducible builds date every entry 1980, or 1970. */
  private static final int FIRST_REAL_YEAR = 2000;

  /** Of the jar that holds {@code resource}. It is on the start-up path, so it uses no lambda. */
  static BuildStamp of(@Nullable URL resource) {
    try {
      if (resource == null || !(resource.openConnection() instanceof JarURLConnection connection)) {
        return NONE;
      }
      JarFile jar = connection.getJarFile();
      ZipEntry entry = jar.getEntry(JarFile.MANIFEST_NAME);
      Manifest manifest = jar.getManifest();
      if (entry == null || manifest == null) {
        return NONE;
      }
      String version =
          manifest.getMainAttributes().getValue(Attributes.Name.IMPLEMENTATION_VERSION);
      LocalDateTime built = entry.getTimeLocal();
      return new BuildStamp(
          version == null ? null : Version.read(version).orElse(null),
          built == null || built.getYear() < FIRST_REAL_YEAR ? null : built.toLocalDate());
    } catch (IOException e) {
      return NONE;
    }
  }
}
