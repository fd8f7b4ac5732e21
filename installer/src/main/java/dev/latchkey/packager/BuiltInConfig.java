package dev.latchkey.packager;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.latchkey.client.ConfigurationException;
import dev.latchkey.client.LatchkeyConfig;
import dev.latchkey.client.internal.i18n.MarkedText;
import dev.latchkey.protocol.release.Version;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;

/** The vendor's {@code latchkey.properties}, as the installed app carries it. */
record BuiltInConfig(String text) {

  /**
   * Checks the file as the app will. It adds the version, and {@code today} unless it has a date.
   */
  static BuiltInConfig read(String path, Version version, LocalDate today) throws IOException {
    if (path.isBlank()) {
      throw new PackagingException(Message.CONFIG_NEEDED);
    }
    Path file = Path.of(path);
    LatchkeyConfig config;
    try {
      config = LatchkeyConfig.bundledOr(file);
    } catch (ConfigurationException e) {
      throw new PackagingException("", e::message);
    }
    if (!config.version().orElse(version).equals(version)) {
      throw new PackagingException(Message.OTHER_VERSION, config.version().orElseThrow(), version);
    }
    // The blank line ends a last line that a backslash would continue.
    return new BuiltInConfig(
        MarkedText.of(Files.readAllBytes(file))
            + "\n\n"
            + (config.version().isPresent() ? "" : "version=" + version + "\n")
            + (config.releaseDate().isPresent() ? "" : "releaseDate=" + today + "\n"));
  }

  /** With the {@link Launcher}. */
  void writeJar(Path jar) throws IOException {
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("latchkey.properties"));
      out.write(text.getBytes(UTF_8));
      String launcher = Launcher.class.getName().replace('.', '/') + ".class";
      try (InputStream code = requireNonNull(Launcher.class.getResourceAsStream("/" + launcher))) {
        out.putNextEntry(new JarEntry(launcher));
        code.transferTo(out);
      }
    }
  }
}
