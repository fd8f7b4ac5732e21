package dev.latchkey.server.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Collectors;

/** The desktop app that the build leaves next to the server, with a few documents to search. */
record DemoApp(Path launcher, Path config, Path documents) {
  private static final List<String> SAMPLES = List.of("notes.md", "shopping.txt", "report.pdf");
  private static final boolean WINDOWS = System.getProperty("os.name").startsWith("Windows");

  static DemoApp besideThisServer(Path config, Path documents) throws IOException {
    Files.createDirectories(documents);
    for (String name : SAMPLES) {
      try (InputStream sample =
          requireNonNull(DemoApp.class.getResourceAsStream("/demo/" + name))) {
        Files.copy(sample, documents.resolve(name), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    Path home = Path.of(System.getProperty("latchkey.home", ".")).toRealPath();
    String launcher = "latchkey-desktop/bin/latchkey-desktop" + (WINDOWS ? ".cmd" : "");
    return new DemoApp(home.resolveSibling(launcher), config, documents);
  }

  String commandLine() {
    return command().stream()
        .map(word -> !WINDOWS && word.contains(" ") ? "'" + word + "'" : word)
        .collect(Collectors.joining(" "));
  }

  /** False when there is no display or no app. The app outlives the server, to show that it can. */
  boolean open() throws IOException {
    boolean display =
        !System.getProperty("os.name").equals("Linux")
            || !System.getenv().getOrDefault("DISPLAY", "").isEmpty();
    if (!display || !Files.isExecutable(launcher)) {
      return false;
    }
    new ProcessBuilder(command())
        .redirectErrorStream(true)
        .redirectOutput(config.resolveSibling("finder.log").toFile())
        .start();
    return true;
  }

  private List<String> command() {
    return List.of(word(launcher), "--config", word(config), "--folder", word(documents));
  }

  /** Java would quote only a path with a space, and cmd also splits at an ampersand or a comma. */
  private static String word(Path path) {
    return WINDOWS ? "\"" + path + "\"" : path.toString();
  }
}
