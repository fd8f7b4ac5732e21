package dev.latchkey.packager;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;

/** How the installed app presents itself. {@code command} also names the Debian package. */
record Product(
    String name,
    String command,
    String version,
    String vendor,
    String email,
    String description,
    Optional<Path> icon) {

  /** Strict, because these end up in file names and in scripts that root runs. */
  static Product of(Properties settings) {
    String line = "\\P{Cc}{1,200}";
    return new Product(
        setting(settings, "name", "[\\p{L}\\p{N}][\\p{L}\\p{N} ._-]{0,63}", "My App"),
        setting(settings, "command", "[a-z][a-z0-9-]{1,63}", "my-app"),
        setting(settings, "version", "\\d+(\\.\\d+){1,2}", "1.2.0"),
        setting(settings, "vendor", line, "Example Software"),
        setting(settings, "email", "[^\\s@<>]+@[^\\s@<>]+", "support@example.com"),
        setting(settings, "description", line, "Search your files"),
        iconAt(settings.getProperty("desktop.icon", "")));
  }

  private static String setting(Properties settings, String name, String shape, String example) {
    String key = "desktop." + name;
    String value = settings.getProperty(key, "").strip();
    if (!value.matches(shape)) {
      throw new PackagingException(Message.SETTING_MALFORMED, key, example);
    }
    return value;
  }

  private static Optional<Path> iconAt(String path) {
    if (path.isEmpty()) {
      return Optional.empty();
    }
    if (!Files.isRegularFile(Path.of(path))) {
      throw new PackagingException(Message.ICON_MISSING, path);
    }
    return Optional.of(Path.of(path));
  }
}
