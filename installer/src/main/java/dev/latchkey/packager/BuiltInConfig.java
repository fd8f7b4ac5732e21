package dev.latchkey.packager;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.client.ConfigurationException;
import dev.latchkey.client.LatchkeyConfig;
import dev.latchkey.client.internal.i18n.MarkedText;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Properties;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;

/** The vendor's {@code latchkey.properties}, as the installed app carries it. */
record BuiltInConfig(String text) {

  /** Checks the file as the app will, and dates the release {@code today} unless it has a date. */
  static BuiltInConfig read(String path, LocalDate today) throws IOException {
    if (path.isBlank()) {
      throw new PackagingException(Message.CONFIG_NEEDED);
    }
    Path file = Path.of(path);
    try {
      LatchkeyConfig.bundledOr(file);
    } catch (ConfigurationException e) {
      throw new PackagingException("", e::message);
    }
    String text = MarkedText.of(Files.readAllBytes(file));
    Properties settings = new Properties();
    settings.load(new StringReader(text));
    boolean dated = !settings.getProperty("releaseDate", "").isBlank();
    // The blank line ends a last line that a backslash would continue.
    return new BuiltInConfig(dated ? text : text + "\n\nreleaseDate=" + today + "\n");
  }

  void writeJar(Path jar) throws IOException {
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("latchkey.properties"));
      out.write(text.getBytes(UTF_8));
    }
  }
}
