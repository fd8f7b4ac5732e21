package dev.latchkey.protocol.release;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What a file runs on, written as in {@code windows-x64}.
 *
 * @param system one of {@link #SYSTEMS}
 * @param processor one of {@link #PROCESSORS}
 */
public record Platform(String system, String processor) {
  public static final String WINDOWS = "windows";
  public static final String MACOS = "macos";
  public static final String LINUX = "linux";

  /** The processor of a file that runs on all of its system's. */
  public static final String UNIVERSAL = "universal";

  public static final List<String> SYSTEMS = List.of(WINDOWS, MACOS, LINUX, "freebsd");
  public static final List<String> PROCESSORS =
      List.of("x64", "arm64", "x86", "arm", "loong64", "riscv64", UNIVERSAL);

  /** Throws {@link IllegalArgumentException} for a name that is not listed. */
  public Platform {
    if (!SYSTEMS.contains(system) || !PROCESSORS.contains(processor)) {
      throw new IllegalArgumentException("A platform is written like windows-x64");
    }
  }

  /** Empty for any other text. */
  public static Optional<Platform> read(String text) {
    String[] parts = text.split("-", -1);
    return parts.length == 2 && SYSTEMS.contains(parts[0]) && PROCESSORS.contains(parts[1])
        ? Optional.of(new Platform(parts[0], parts[1]))
        : Optional.empty();
  }

  /** Throws {@link IllegalArgumentException} where {@link #read} is empty. */
  public static Platform parse(String text) {
    int hyphen = text.indexOf('-');
    return new Platform(text.substring(0, Math.max(0, hyphen)), text.substring(hyphen + 1));
  }

  /** The one that this Java runtime was built for, if it is listed. */
  public static Optional<Platform> current() {
    return ofJava(System.getProperty("os.name", ""), System.getProperty("os.arch", ""));
  }

  static Optional<Platform> ofJava(String osName, String osArch) {
    String name = osName.toLowerCase(Locale.ROOT);
    String system = name.startsWith(WINDOWS) ? WINDOWS : name.startsWith("mac") ? MACOS : name;
    String processor =
        switch (osArch) {
          case "amd64", "x86_64" -> "x64";
          case "aarch64" -> "arm64";
          case "i386", "i686" -> "x86";
          case "loongarch64" -> "loong64";
          default -> osArch;
        };
    return read(system.concat("-").concat(processor));
  }

  /**
   * The platforms whose files run on this one, the best first. Windows and macOS emulate Intel's
   * processors, and Windows runs 32-bit programs.
   */
  public List<Platform> runs() {
    List<String> processors =
        switch (text()) {
          case "windows-arm64" -> List.of(processor, UNIVERSAL, "x64", "x86");
          case "windows-x64" -> List.of(processor, UNIVERSAL, "x86");
          case "macos-arm64" -> List.of(processor, UNIVERSAL, "x64");
          default -> List.of(processor, UNIVERSAL);
        };
    return processors.stream().distinct().map(each -> new Platform(system, each)).toList();
  }

  public String text() {
    return system + "-" + processor;
  }

  @Override
  public String toString() {
    return text();
  }
}
