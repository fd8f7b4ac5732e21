package dev.latchkey.packager;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * How the installed app presents itself. {@code command} also names the Debian package. {@code
 * identifier} is for macOS, and may be empty.
 */
record Product(
    String name,
    String command,
    String version,
    String vendor,
    String email,
    String description,
    String identifier,
    Optional<Path> icon) {

  static Product of(Settings settings) {
    String line = "\\P{Cc}{1,200}";
    return new Product(
        settings.text("name", "[\\p{L}\\p{N}][\\p{L}\\p{N} ._-]{0,63}", "My App"),
        settings.text("command", "[a-z][a-z0-9-]{1,63}", "my-app"),
        settings.text("version", "\\d+(\\.\\d+){1,2}", "1.2.0"),
        settings.text("vendor", line, "Example Software"),
        settings.text("email", "[^\\s@<>]+@[^\\s@<>]+", "support@example.com"),
        settings.text("description", line, "Search your files"),
        settings.text("identifier", "([\\p{Alnum}-]+(\\.[\\p{Alnum}-]+)+)?", "com.example.app"),
        iconAt(settings.text("icon", ".*", "icon.png")));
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
