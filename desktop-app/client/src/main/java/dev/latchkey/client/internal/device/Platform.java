package dev.latchkey.client.internal.device;

import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The family of the operating system. */
public enum Platform {
  LINUX,
  MACOS,
  WINDOWS;

  static Platform current() {
    String name = System.getProperty("os.name", "");
    if (name.startsWith("Windows")) {
      return WINDOWS;
    }
    return name.startsWith("Mac") ? MACOS : LINUX;
  }

  /**
   * Where a user's programs keep data that belongs to this machine, so not a roaming profile. Empty
   * if its name cannot be read: another folder would hide the license that is saved there.
   */
  public Optional<Path> dataFolder(Map<String, String> environment, String home) {
    return switch (this) {
      case LINUX -> absoluteOr(environment.get("XDG_DATA_HOME"), home, ".local/share");
      case MACOS -> absoluteOr(null, home, "Library/Application Support");
      case WINDOWS -> absoluteOr(environment.get("LOCALAPPDATA"), home, "AppData/Local");
    };
  }

  private static Optional<Path> absoluteOr(@Nullable String setting, String home, String usual) {
    if (setting != null && new File(setting).isAbsolute()) {
      return SystemPaths.find(setting);
    }
    // No lambda, whose set-up would show in the start time.
    Optional<Path> found = SystemPaths.find(home);
    return found.isEmpty() ? found : Optional.of(found.get().resolve(usual));
  }
}
