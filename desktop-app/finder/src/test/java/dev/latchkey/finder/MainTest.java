package dev.latchkey.finder;

import static dev.latchkey.testing.Prerequisite.MACHINE_ID;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.client.StandInServer;
import dev.latchkey.testing.MessageFiles;
import dev.latchkey.testing.Needs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The program as a process of its own, with this machine's real id and hardware. */
@Timeout(180)
class MainTest {
  @TempDir Path home;
  private final StandInServer server = new StandInServer();
  private String config;
  private String classPath = System.getProperty("java.class.path");
  private String language = "en";
  private String start = Main.class.getName();
  private Map<String, String> locale = Map.of();

  private record Result(int exit, String output, String loadedClasses) {}

  @BeforeEach
  void writeConfig() {
    config = server.writeConfig(home.resolve("config")).toString();
  }

  @AfterEach
  void stopServer() {
    server.close();
  }

  @Test
  @Needs(MACHINE_ID)
  void theVerbsTakeALicenseFromActivationToDeactivation() throws Exception {
    StandInServer.Sale sale = server.sell(1);
    Result before = run("--config", config, "status");
    assertResult(before, 1, "Not activated.");

    Result activation = run("--config", config, "activate", "Code:", sale.code());
    assertResult(activation, 0, "Licensed: Finder Pro");
    assertThat(activation.output()).doesNotContain(sale.code());
    assertThat(activation.loadedClasses()).contains(" oshi.").doesNotContain(" javafx.");

    server.intercept(request -> new StandInServer.Reply(503, "Down"));
    assertResult(run("--config", config, "refresh"), 1, "The license server has a problem");
    language = "zh";
    Result status = run("--config", config, "status");
    assertResult(status, 0, "已激活：Finder 专业版");
    assertThat(status.loadedClasses())
        .doesNotContain(" javafx.", " oshi.", " java.net.http.", " org.apache.pdfbox.");

    server.intercept(request -> null);
    StandInServer.Sale renewal = server.sell(1);
    renewal.redeemsAs = "change";
    assertResult(run("--config", config, "redeem", renewal.code()), 0, "Redeemed a change.");
    assertResult(run("--config", config, "deactivate"), 0, "已取消激活");
    assertThat(sale.devices).isEmpty();
  }

  @Test
  @Needs(MACHINE_ID)
  void theVerbsGoFromATrialThroughOfflineActivationToAFreedSeat() throws Exception {
    StandInServer.Sale sale = server.sell(2);
    sale.devices.add("old-laptop");
    // The program runs on the real clock, which must lie within the trial.
    server.shop.trialDays = 36_500;
    Result trial = run("--config", config, "trial");
    assertResult(trial, 0, "Trial: Finder Pro");

    assertResult(run("--config", config, "offline-request", sale.code(), "in.txt"), 0, "Saved");
    Files.writeString(
        home.resolve("finder.lic"), server.submitOffline(Files.readString(home.resolve("in.txt"))));
    assertResult(run("--config", config, "offline-import", "finder.lic"), 0, "Licensed");

    Result devices = run("--config", config, "devices");
    assertResult(devices, 0, "Seats in use: 2 of 2");
    assertThat(devices.output()).contains("old-laptop\t", "\tthis computer");
    assertResult(run("--config", config, "free", "old-laptop"), 0, "Seats in use: 1 of 2");

    assertResult(run("--config", config, "offline-deactivate", "out.txt"), 0, "Removed");
    server.submitOffline(Files.readString(home.resolve("out.txt")));
    assertThat(sale.devices).isEmpty();
    assertResult(
        run("--config", config, "offline-import", "finder.lic"),
        1,
        "This license file was already used");
  }

  @Test
  @Needs(MACHINE_ID)
  void aBundledConfigurationExcludesTheOneOnTheCommandLine() throws Exception {
    classPath += File.pathSeparator + home.resolve("config");
    Result result = run("--config", "absent.properties", "status");
    assertResult(result, 1, "This build carries its configuration");
    assertThat(result.output()).contains("Not activated.");
  }

  @Test
  void withoutAConfigurationItSaysHowToGiveOne() throws Exception {
    Result result = run("status");
    assertResult(result, 1, "This build carries no latchkey.properties");
    assertThat(result.output()).contains("--config FILE");
  }

  @Test
  void wrongUsageShowsTheUsage() throws Exception {
    assertResult(run("activate"), 2, "Usage:");
    assertResult(run("status", "--config"), 2, "Usage:");
    assertResult(run("--help"), 0, "Usage:");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aPathThatTheLocaleCannotSpellIsExplained() throws Exception {
    // In a file, since this test's own locale may be unable to pass it on.
    Files.writeString(home.resolve("arguments"), Main.class.getName() + " --config 设置 status");
    start = "@arguments";
    locale = Map.of("LC_ALL", "C");
    assertResult(run(), 2, "A path has characters that cannot be used here.");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void withoutADisplayItPointsToTheVerbs() throws Exception {
    assertResult(run("--config", config), 1, "Cannot open the window");
  }

  @Test
  @Needs(MACHINE_ID)
  void filesOnTheClassPathAddALanguage() throws Exception {
    Path added = home.resolve("language");
    MessageFiles.addPseudoLanguage(added, "src/main/resources/dev/latchkey/finder/cli");
    MessageFiles.addPseudoLanguage(added, "../client/src/main/resources/dev/latchkey/client");
    classPath += File.pathSeparator + added;
    language = MessageFiles.PSEUDO.getLanguage();

    assertResult(run("--config", config, "refresh"), 1, "⟦This computer is not activated.");
    assertResult(
        run("--config", config, "activate", server.sell(1).code()), 0, "⟦Licensed: Finder Pro⟧");
    assertThat(server.languages).containsExactly(language);
  }

  private static void assertResult(Result result, int exit, String start) {
    assertThat(result.output()).startsWith(start);
    assertThat(result.exit()).isEqualTo(exit);
  }

  private Result run(String... args) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Xlog:class+load:file=classes.log::filecount=0",
                "-Dfile.encoding=UTF-8",
                "-Dstdout.encoding=UTF-8",
                "-Dstderr.encoding=UTF-8",
                "--enable-native-access=ALL-UNNAMED",
                "-Dsun.misc.unsafe.memory.access=allow",
                "-Duser.language=" + language,
                "-Duser.home=" + home,
                "-cp",
                classPath,
                start));
    command.addAll(List.of(args));
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(home.toFile()).redirectErrorStream(true);
    List.of("DISPLAY", "XDG_DATA_HOME", "LOCALAPPDATA", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")
        .forEach(builder.environment()::remove);
    builder.environment().putAll(locale);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Result(process.waitFor(), output, Files.readString(home.resolve("classes.log")));
  }
}
