package dev.latchkey.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the other programs that some tests use. */
public final class Programs {
  private Programs() {}

  public static Optional<Path> onPath(String name) {
    return candidates(name).findFirst();
  }

  /** The build without a window comes first: it takes half the time. */
  public static Optional<Path> chromium() {
    return Stream.concat(
            Stream.of("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
                .flatMap(Programs::candidates),
            Stream.of(
                    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
                    "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe")
                .map(Path::of)
                .filter(Files::isExecutable))
        .findFirst();
  }

  /** The first Python that has these modules. A version manager's may hide the system's. */
  public static Optional<Path> pythonWith(String modules) {
    return Stream.of("python3", "python")
        .flatMap(Programs::candidates)
        .filter(python -> output(python.toString(), "-c", "import pathlib, " + modules).isPresent())
        .findFirst();
  }

  /** Empty if the command is missing or fails. */
  static Optional<String> output(String... command) {
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      return process.onExit().join().exitValue() == 0 ? Optional.of(output) : Optional.empty();
    } catch (IOException missing) {
      return Optional.empty();
    }
  }

  private static Stream<Path> candidates(String name) {
    return Stream.of(requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
        .flatMap(folder -> Stream.of(new File(folder, name), new File(folder, name + ".exe")))
        .filter(file -> file.isFile() && file.canExecute())
        .map(File::toPath);
  }
}
