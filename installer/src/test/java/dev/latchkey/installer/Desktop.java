package dev.latchkey.installer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.condition.OS;

/** The packaged Finder's command line, with its license file under {@code home}. */
record Desktop(Path home, Path config) {
  record Result(int exit, String output) {}

  /** Configured from the server's own download. */
  static Desktop of(Server server, String app, Path home) throws IOException {
    String properties =
        server.http().get("/api/v1/apps/" + app + "/latchkey.properties").expect(200).body();
    return new Desktop(
        home,
        Files.writeString(
            Files.createDirectories(home).resolve("latchkey.properties"), properties));
  }

  Path licenses() {
    return home.resolve(OS.MAC.isCurrentOs() ? "Library/Application Support/latchkey" : "latchkey");
  }

  Result run(String... arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Program.launcher("latchkey-desktop", "latchkey-desktop"),
                "--config",
                config.toString()));
    command.addAll(List.of(arguments));
    try (Program program = new Program(home, Map.of("XDG_DATA_HOME", home.toString()), command)) {
      return new Result(program.awaitExit(), program.output());
    }
  }

  /** The output of a run that must exit with this status. */
  String expect(int exit, String... arguments) throws IOException, InterruptedException {
    Result result = run(arguments);
    assertThat(result.exit()).as(result.output()).isEqualTo(exit);
    return result.output();
  }
}
