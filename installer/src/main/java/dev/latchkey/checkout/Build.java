package dev.latchkey.checkout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Builds the checkout in the working folder if its sources have changed, and shows the step that it
 * is on. {@code ./latchkey} and {@code latchkey.cmd} run this file from source before anything is
 * built, so it uses the JDK alone.
 */
public final class Build {
  /** The launchers take any other failure to mean that Java could not run this file. */
  private static final int EXPLAINED = 3;

  private static final List<String> SOURCES =
      List.of(
          "pom.xml",
          ".mvn",
          "shared-protocol",
          "embedded-store",
          "sandbox",
          "license-server",
          "desktop-app",
          "installer");
  private static final Path HERE = Path.of("installer/src/main/java/dev/latchkey/checkout");
  private static final Path TARGET = Path.of("installer", "target").toAbsolutePath();
  private static final Path STAMP = TARGET.resolve("built-by-launcher");
  private static final Path LOG = TARGET.resolve("build.log");

  /** The app's JavaFX jars fit one platform, and WSL can share a checkout with Windows. */
  private static final String PLATFORM =
      System.getProperty("os.name") + " " + System.getProperty("os.arch");

  private static final Pattern MODULE =
      Pattern.compile("\\[INFO] Building (.+?) \\S+ +(\\[\\d+/\\d+])");
  private static final int DOWNLOADS_PER_LINE = 200;
  private static final int ERRORS_SHOWN = 15;

  private Build() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    try {
      if (isStale() && !build()) {
        System.exit(EXPLAINED);
      }
    } catch (IOException e) {
      say("CANNOT_REPLACE", e);
      System.exit(EXPLAINED);
    }
  }

  private static boolean isStale() throws IOException {
    if (!Files.exists(STAMP) || !Files.readString(STAMP).equals(PLATFORM)) {
      return true;
    }
    long built = Files.getLastModifiedTime(STAMP).toMillis();
    return SOURCES.stream().anyMatch(name -> changedSince(built, new File(name)));
  }

  private static boolean changedSince(long time, File source) {
    File[] children = source.listFiles(child -> !child.getName().equals("target"));
    return children == null
        ? source.lastModified() > time
        : Stream.of(children).anyMatch(child -> changedSince(time, child));
  }

  private static boolean build() throws IOException, InterruptedException {
    Optional<Path> maven = findMaven();
    if (maven.isEmpty()) {
      say("MAVEN_NEEDED", "");
      return false;
    }
    say("BUILDING", "");
    FileTime began = FileTime.from(Instant.now());
    // Jars of an earlier version must not stay on the class path.
    delete(STAMP);
    delete(TARGET.resolve("latchkey-server/lib"));
    delete(TARGET.resolve("latchkey-desktop/lib"));
    Files.createDirectories(TARGET);

    Process process =
        new ProcessBuilder(
                maven.get().toString(),
                "-B",
                // One module at a time, so that the last line shown is the step that it is on.
                "-T1",
                "-Dquick",
                "-DskipTests",
                "-Dmaven.test.skip",
                "-DskipArchives",
                "package")
            .redirectErrorStream(true)
            .start();
    process.getOutputStream().close();
    follow(process.inputReader(UTF_8));
    if (process.waitFor() != 0) {
      showErrors();
      return false;
    }
    Files.setLastModifiedTime(Files.writeString(STAMP, PLATFORM), began);
    return true;
  }

  private static void follow(BufferedReader output) throws IOException {
    int downloads = 0;
    try (PrintWriter log = new PrintWriter(Files.newBufferedWriter(LOG), true)) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        log.println(line);
        Matcher module = MODULE.matcher(line);
        if (module.find()) {
          System.err.println(module.group(2) + " " + module.group(1));
        } else if (line.contains("Downloaded") && ++downloads % DOWNLOADS_PER_LINE == 0) {
          System.err.print("      ");
          say("DOWNLOADED", downloads);
        }
      }
    }
  }

  private static void showErrors() throws IOException {
    List<String> lines = Files.readAllLines(LOG);
    List<String> errors = lines.stream().filter(line -> line.contains("[ERROR]")).toList();
    // Maven's own launcher complains in plain lines, as of a wrong JAVA_HOME.
    (errors.isEmpty() ? lines : errors).stream().limit(ERRORS_SHOWN).forEach(System.err::println);
    say("FAILED", LOG);
  }

  private static Optional<Path> findMaven() {
    String name = File.separatorChar == '\\' ? "mvn.cmd" : "mvn";
    // Asked for by name: Windows spells it Path, and the map of all variables minds the case.
    for (String folder :
        requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1)) {
      try {
        Path program = Path.of(folder.replace("\"", ""), name);
        if (!folder.isEmpty() && Files.isRegularFile(program)) {
          return Optional.of(program);
        }
      } catch (InvalidPathException malformed) {
        // A shell passes over such an entry too.
      }
    }
    return Optional.empty();
  }

  private static void delete(Path tree) throws IOException {
    if (Files.exists(tree)) {
      try (Stream<Path> all = Files.walk(tree)) {
        for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  /** In English, then in every other language that has a bundle beside this file. */
  private static void say(String key, Object argument) throws IOException {
    Set<Path> bundles = new LinkedHashSet<>(List.of(HERE.resolve("messages_en.properties")));
    try (Stream<Path> files = Files.list(HERE)) {
      files.filter(file -> file.toString().endsWith(".properties")).sorted().forEach(bundles::add);
    }
    StringJoiner line = new StringJoiner(" / ");
    for (Path bundle : bundles) {
      Properties messages = new Properties();
      messages.load(new StringReader(Files.readString(bundle)));
      if (messages.containsKey(key)) {
        line.add(messages.getProperty(key).replace("{0}", argument.toString()));
      }
    }
    System.err.println(line);
  }
}
