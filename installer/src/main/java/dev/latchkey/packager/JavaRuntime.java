package dev.latchkey.packager;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;

/** Links the Java that ships inside the installer. */
final class JavaRuntime {
  // jdeps cannot see what is looked up by name: Ed25519 and TLS curves, GBK, and local dates.
  // Proxy settings and the macOS keychain are in java.base.
  private static final List<String> FOUND_AT_RUN_TIME =
      List.of("jdk.crypto.ec", "jdk.charsets", "jdk.localedata");

  private static final Pattern BUNDLE =
      Pattern.compile("dev/latchkey/.*/messages_([a-z]+)\\w*\\.properties");

  private JavaRuntime() {}

  static void link(List<Path> jars, Format format, Path folder)
      throws IOException, InterruptedException {
    Set<String> modules = new TreeSet<>(modulesNamedBy(jars));
    modules.addAll(FOUND_AT_RUN_TIME);
    if (format == Format.MSI) {
      // The Windows certificate store.
      modules.add("jdk.crypto.mscapi");
    }
    Tools.JDK.run(
        "jlink",
        List.of(
            "--add-modules=" + String.join(",", modules),
            "--include-locales=" + String.join(",", languagesOf(jars)),
            "--strip-debug",
            "--no-header-files",
            "--no-man-pages",
            "--output=" + folder));
    // jlink leaves out the class-data archive that a JDK starts from.
    new Tools(folder).run("java", List.of("-Xshare:dump"));
  }

  /** Those that the app has messages in, and so needs dates and numbers for. */
  static Set<String> languagesOf(List<Path> jars) throws IOException {
    Set<String> languages = new TreeSet<>();
    for (Path jar : jars) {
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        zip.stream()
            .map(entry -> BUNDLE.matcher(entry.getName()))
            .filter(Matcher::matches)
            .forEach(bundle -> languages.add(bundle.group(1)));
      }
    }
    return languages;
  }

  private static List<String> modulesNamedBy(List<Path> jars)
      throws IOException, InterruptedException {
    List<String> paths = jars.stream().map(Path::toString).toList();
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--print-module-deps",
                "--ignore-missing-deps",
                "--multi-release",
                Integer.toString(Runtime.version().feature()),
                "--class-path",
                String.join(File.pathSeparator, paths)));
    arguments.addAll(paths);
    // Warnings come first.
    List<String> lines = Tools.JDK.run("jdeps", arguments).lines().toList();
    return List.of(lines.get(lines.size() - 1).strip().split(",", -1));
  }
}
