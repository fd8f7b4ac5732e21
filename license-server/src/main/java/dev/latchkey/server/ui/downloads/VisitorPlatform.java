package dev.latchkey.server.ui.downloads;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.release.Platform;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Guesses a visitor's platform from the browser's name for itself. */
final class VisitorPlatform {
  private VisitorPlatform() {}

  /** Empty for phones. Every Mac claims an Intel processor, though most now have Apple's. */
  static Optional<Platform> of(@Nullable String userAgent) {
    String agent = requireNonNullElse(userAgent, "").toLowerCase(Locale.ROOT);
    String processor = agent.contains("aarch64") || agent.contains("arm64") ? "arm64" : "x64";
    if (Stream.of("android", "iphone", "ipad", "mobile", "cros")
        .anyMatch(name -> hasWord(agent, name))) {
      return Optional.empty();
    } else if (agent.contains("windows")) {
      return Optional.of(new Platform(Platform.WINDOWS, processor));
    } else if (agent.contains("macintosh")) {
      return Optional.of(new Platform(Platform.MACOS, "arm64"));
    }
    return agent.contains("linux")
        ? Optional.of(
            new Platform(Platform.LINUX, agent.contains("loongarch") ? "loong64" : processor))
        : Optional.empty();
  }

  private static boolean hasWord(String agent, String word) {
    return Pattern.compile("\\b" + word + "\\b").matcher(agent).find();
  }
}
