package dev.latchkey.packager;

import dev.latchkey.protocol.release.Version;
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
  // First on the class path, so that it outranks a configuration in the app's own jar.
  private static final String CONFIG_JAR = "lib/built-in-config.jar";

  private Packager() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Settings settings = new Settings(System.getProperties());
    Product product = Product.of(settings);
    BuiltInConfig config =
        BuiltInConfig.read(
            settings.text("config", ".*", "latchkey.properties"),
            Version.parse(product.version()),
            LocalDate.now(ZoneOffset.UTC));
    Path target = Path.of(args[0]);
    build(product, AppCode.of(settings, target.resolve("latchkey-desktop/lib")), config, target);
  }

  private static void build(Product product, AppCode code, BuiltInConfig config, Path target)
      throws IOException, InterruptedException {
    Format format = Format.ofThisSystem();
    Path work = emptied(target.resolve("desktop-installer-work"));
    Path output = emptied(target.resolve("desktop-installer"));
    Path app = work.resolve("app");
    Path runtime = work.resolve("runtime");
    Path resources = Files.createDirectory(work.resolve("resources"));

    Path lib = Files.createDirectories(app.resolve("lib"));
    for (Path jar : code.jars()) {
      Files.copy(jar, lib.resolve(jar.getFileName()));
    }
    config.writeJar(app.resolve(CONFIG_JAR));
    List<String> options = new ArrayList<>(format.prepare(product, code, app, resources));
    JavaRuntime.link(code, format, runtime);

    options.addAll(
        List.of(
            "--type", format.name().toLowerCase(Locale.ROOT),
            "--name", product.name(),
            "--app-version", product.version(),
            "--vendor", product.vendor(),
            "--description", product.description(),
            "--input", app.toString(),
            "--main-jar", Path.of(CONFIG_JAR).toString(),
            "--main-class", code.mainClass(),
            "--java-options", code.javaOptions().strip(),
            "--runtime-image", runtime.toString(),
            "--resource-dir", resources.toString(),
            "--dest", output.toString()));
    product.icon().ifPresent(icon -> options.addAll(List.of("--icon", icon.toString())));
    Tools.JDK.run("jpackage", options);
    // For `latchkey release publish`, which then gives the release the same date.
    Files.writeString(output.resolve("latchkey.properties"), config.text());
    filesIn(output).forEach(System.out::println);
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
