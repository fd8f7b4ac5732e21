package dev.latchkey.packager;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Builds the installer. Its argument is Maven's target folder; its settings are properties. */
public final class Packager {
  // Holds no code, so its name can be fixed: jpackage takes the main class from any jar.
  private static final String CONFIG_JAR = "lib/built-in-config.jar";

  private Packager() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    BuiltInConfig config =
        BuiltInConfig.read(System.getProperty("desktop.config", ""), LocalDate.now(ZoneOffset.UTC));
    build(Product.of(System.getProperties()), config, Path.of(args[0]));
  }

  private static void build(Product product, BuiltInConfig config, Path target)
      throws IOException, InterruptedException {
    Format format = Format.ofThisSystem();
    Path work = emptied(target.resolve("desktop-installer-work"));
    Path output = emptied(target.resolve("desktop-installer"));
    Path app = work.resolve("app");
    Path runtime = work.resolve("runtime");
    Path resources = Files.createDirectory(work.resolve("resources"));

    Path folder = target.resolve("latchkey-desktop");
    Files.createDirectory(app);
    copyFiles(folder.resolve("bin"), app.resolve("bin"));
    copyFiles(folder.resolve("lib"), app.resolve("lib"));
    config.writeJar(app.resolve(CONFIG_JAR));
    List<String> options = new ArrayList<>(format.prepare(product, app, resources));
    JavaRuntime.link(filesIn(app.resolve("lib")), format, runtime);

    options.addAll(
        List.of(
            "--type", format.name().toLowerCase(Locale.ROOT),
            "--name", product.name(),
            "--app-version", product.version(),
            "--vendor", product.vendor(),
            "--description", product.description(),
            "--input", app.toString(),
            "--main-jar", Path.of(CONFIG_JAR).toString(),
            "--main-class", "dev.latchkey.finder.Main",
            "--java-options", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dfile.encoding=UTF-8",
            "--java-options",
                "--enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow",
            "--runtime-image", runtime.toString(),
            "--resource-dir", resources.toString(),
            "--dest", output.toString()));
    product.icon().ifPresent(icon -> options.addAll(List.of("--icon", icon.toString())));
    Tools.JDK.run("jpackage", options);
    filesIn(output).forEach(System.out::println);
  }

  private static void copyFiles(Path from, Path to) throws IOException {
    Files.createDirectory(to);
    for (Path file : filesIn(from)) {
      Files.copy(file, to.resolve(file.getFileName()), COPY_ATTRIBUTES);
    }
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  private static Path emptied(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(Files.createDirectories(folder))) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        // Windows does not delete a read-only file, and a class-data archive is one.
        if (!Files.isSymbolicLink(file)) {
          file.toFile().setWritable(true);
        }
        Files.delete(file);
      }
    }
    return Files.createDirectory(folder);
  }
}
