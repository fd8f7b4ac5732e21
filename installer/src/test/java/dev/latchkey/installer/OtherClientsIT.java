package dev.latchkey.installer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Prerequisite;
import dev.latchkey.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Runs the suites of the Python and Node clients, against the packaged server and Finder. Each
 * first downloads its test tools, as Maven does. Their screens are tested by the scripts in .ci.
 */
@Needs({Prerequisite.MACHINE_ID, Prerequisite.POSIX})
class OtherClientsIT {
  private static final Duration LIMIT = Duration.ofMinutes(8);

  @Test
  @Needs(Prerequisite.PYTHON_VENV)
  void python() throws Exception {
    Path environment = Path.of("target/python").toAbsolutePath();
    Path python = environment.resolve("bin/python");
    if (!Files.exists(python)) {
      run(
          "python",
          Programs.pythonWith(Prerequisite.VENV_MODULES).orElseThrow(),
          "-m",
          "venv",
          environment);
    }
    run("python", python, "-m", "pip", "install", "--quiet", "--editable", ".[test]");

    assertThat(run("python", python, "-m", "pytest", "--quiet", "--ignore=tests/test_dialog.py"))
        .containsPattern("(?m)^\\d+ passed")
        .doesNotContainPattern("\\d+ skipped");
  }

  @Test
  @Needs(Prerequisite.NODE)
  void node() throws Exception {
    run("node", "npm", "run", "build");
    assertThat(run("node", "npm", "test")).containsPattern("pass [1-9]").contains("skipped 0");
  }

  /**
   * Unlike a {@link Program}, with this process's environment, which names proxies and registries.
   */
  private static String run(String client, Object... command)
      throws IOException, InterruptedException {
    Path log = Path.of("target", client + "-client.log");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(command).map(Object::toString).toList())
            .directory(Path.of("../desktop-app", client).toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = builder.start();
    if (!process.waitFor(LIMIT.toSeconds(), TimeUnit.SECONDS)) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().waitFor();
    }
    String output = Files.readString(log);
    assertThat(process.exitValue()).as(output).isZero();
    return output;
  }
}
