package dev.latchkey.packager;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** Links the Java that ships inside the installer. */
final class JavaRuntime {
  // jdeps cannot see what is looked up by name: Ed25519 and TLS curves, GBK, and local dates.
  // Proxy settings and the macOS keychain are in java.base.
  private static final List<String> FOUND_AT_RUN_TIME =
      List.of("jdk.crypto.ec", "jdk.charsets", "jdk.localedata");

  private static final Pattern BUNDLE =
      Pattern.compile("dev/latchkey/.*/messages_([a-z]+)\\w*\\.properties");

  private JavaRuntime() {}

  static void link(AppCode code, Format format, Path folder)
      throws IOException, InterruptedException {
    Set<String> modules =
        new TreeSet<>(modulesNamedBy(code.jars(), folder.resolveSibling("classes.jar")));
    modules.addAll(code.modules());
    modules.addAll(FOUND_AT_RUN_TIME);
    if (format == Format.MSI) {
      // The Windows certificate store.
      modules.add("jdk.crypto.mscapi");
    }
    List<String> options =
        new ArrayList<>(
            List.of(
                "--add-modules=" + String.join(",", modules),
                "--strip-debug",
                "--no-header-files",
                "--no-man-pages",
                "--output=" + folder));
    // Nothing tells which languages another app has, so it keeps them all.
    if (code.isFinder()) {
      options.add("--include-locales=" + String.join(",", languagesOf(code.jars())));
    }
    Tools.JDK.run("jlink", options);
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

  private static List<String> modulesNamedBy(List<Path> jars, Path merged)
      throws IOException, InterruptedException {
    mergeClasses(jars, merged);
    List<String> arguments =
        List.of("--print-module-deps", "--ignore-missing-deps", merged.toString());
    // Warnings come first.
    List<String> lines = Tools.JDK.run("jdeps", arguments).lines().toList();
    return List.of(lines.get(lines.size() - 1).strip().split(",", -1));
  }

  /** Without their descriptors: jdeps fails on a module that requires one which the app lacks. */
  private static void mergeClasses(List<Path> jars, Path merged) throws IOException {
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(merged)))) {
      out.setLevel(0);
      Set<String> names = new HashSet<>();
      for (Path jar : jars) {
        try (JarFile file =
            new JarFile(jar.toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
          for (JarEntry entry : file.versionedStream().toList()) {
            String name = entry.getName();
            if (name.endsWith(".class") && !name.endsWith("module-info.class") && names.add(name)) {
              out.putNextEntry(new ZipEntry(name));
              file.getInputStream(entry).transferTo(out);
            }
          }
        }
      }
    }
  }
}
