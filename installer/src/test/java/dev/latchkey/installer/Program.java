package dev.latchkey.installer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.latchkey.testing.Patience;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.condition.OS;

/** A packaged program, run in a folder of its own with only the settings that the test gives it. */
final class Program implements AutoCloseable {
  static final boolean WINDOWS = OS.WINDOWS.isCurrentOs();

  /** No program runs on Windows without the last five. */
  private static final Set<String> INHERITED =
      Set.of("PATH", "PATHEXT", "COMSPEC", "SYSTEMROOT", "TEMP", "TMP");

  private final Process process;
  private final Path output;

  Program(Path folder, Map<String, String> settings, List<String> command) throws IOException {
    output = Files.createTempFile(Files.createDirectories(folder), "output", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> !INHERITED.contains(name.toUpperCase(Locale.ROOT)));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("LANG", "C.UTF-8");
    // These programs live for seconds, and compiling is most of what they would do.
    environment.put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:CompileThresholdScaling=4");
    environment.putAll(settings);
    if (!OS.LINUX.isCurrentOs()) {
      environment.put("JAVA_OPTS", likeLinux(settings) + environment.get("JAVA_OPTS"));
      environment.put("LOCALAPPDATA", settings.getOrDefault("XDG_DATA_HOME", folder.toString()));
    }
    process = builder.start();
  }

  /** Windows and macOS take neither the language nor the license's folder from the environment. */
  private static String likeLinux(Map<String, String> settings) {
    String flags = "-Duser.language=en -Dstdout.encoding=UTF-8 -Dstderr.encoding=UTF-8 ";
    return WINDOWS || !settings.containsKey("XDG_DATA_HOME")
        ? flags
        : flags + "-Duser.home=" + settings.get("XDG_DATA_HOME") + " ";
  }

  /** The launcher of a distribution: latchkey-server or latchkey-desktop. */
  static String launcher(String distribution, String name) {
    return script(Path.of("target", distribution, "bin"), name).toString();
  }

  static Path script(Path folder, String name) {
    return folder.resolve(name + (WINDOWS ? ".cmd" : "")).toAbsolutePath();
  }

  long pid() {
    return process.pid();
  }

  String output() throws IOException {
    return new String(Files.readAllBytes(output), UTF_8);
  }

  int awaitExit() throws InterruptedException {
    if (!process.waitFor(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS)) {
      close();
      throw new AssertionError("It did not exit");
    }
    return process.exitValue();
  }

  void awaitOutput(String text) throws IOException {
    await().atMost(Patience.LIMIT).until(() -> !process.isAlive() || output().contains(text));
    assertThat(output()).contains(text);
  }

  /** As Ctrl+C or a service manager would. Java can only kill on Windows. */
  void stop() throws InterruptedException {
    if (WINDOWS) {
      close();
    }
    process.destroy();
    awaitExit();
  }

  /** kill -9. On Windows, Java is a child of the launcher. */
  @Override
  public void close() {
    List<ProcessHandle> children = process.isAlive() ? process.descendants().toList() : List.of();
    children.forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
    if (WINDOWS) {
      children.forEach(child -> child.onExit().join());
    }
  }
}
