package dev.latchkey.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.client.internal.device.HardwareProbe;
import dev.latchkey.client.internal.device.Host;
import dev.latchkey.client.internal.device.MachineId;
import dev.latchkey.client.internal.device.Platform;
import dev.latchkey.testing.Patience;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** A second instance of an app, as a process of its own that the test steers through its input. */
final class AppProcess implements AutoCloseable {
  static final MachineId MACHINE =
      MachineId.parse("0f3c5a1e9b7d42c8a6e1d0b94f27c385").orElseThrow();

  private final Process process;
  private final BufferedReader output;

  AppProcess(Path computerFolder) throws IOException {
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                AppProcess.class.getName(),
                computerFolder.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    output = process.inputReader(UTF_8);
  }

  /** Says "ready", refreshes once for each byte of input, and exits without closing at its end. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    Host host =
        new Host(
            Platform.LINUX,
            MACHINE,
            () -> new HardwareProbe.Reading("desk", List.of()),
            folder.resolve("data"),
            Map.of(),
            new TestClock(),
            Duration.ofMillis(20),
            Patience.LIMIT);
    Latchkey app =
        new Latchkey(LatchkeyConfig.bundledOr(folder.resolve("latchkey.properties")), host)
            .refreshInBackground();
    System.out.println("ready");
    while (System.in.read() >= 0) {
      System.out.println(app.refresh().getClass().getSimpleName());
    }
  }

  void refresh(int times) throws IOException {
    process.getOutputStream().write(new byte[times]);
    process.getOutputStream().flush();
  }

  String nextLine() throws IOException {
    return output.readLine();
  }

  void exit() throws IOException, InterruptedException {
    process.getOutputStream().close();
    assertThat(process.waitFor()).isZero();
  }

  /** Ends it as a crash would. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
