package dev.latchkey.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SkippedTestsTest {
  private static final Instant BUILD = Instant.parse("2020-01-01T00:00:00Z");

  @TempDir Path project;

  @Test
  void skipsAreGroupedByWhatToInstallAndThoseOfEarlierBuildsLeftOut() throws IOException {
    report("desktop-app/client", "a.PaneTest", "<skipped message='Install a font'/>");
    report("installer", "a.FinanceIT", "<skipped message='Install a font&#10;Install mongod'/>");
    report(
        "server", "a.AbortedTest", "<skipped>a.TestAbortedException: No network\nat a.b</skipped>");
    report("server", "a.PassedTest", "");
    Files.setLastModifiedTime(
        report("server", "a.OldTest", "<skipped message='Old'/>"),
        FileTime.from(BUILD.minusSeconds(1)));

    SkippedTests skipped = SkippedTests.read(project, BUILD);

    assertThat(skipped.summary().lines())
        .containsExactly(
            "Skipped tests: 3. To run them: / 跳过了 3 个测试。要运行它们：",
            "- Install a font",
            "  2 in FinanceIT, PaneTest",
            "- Install mongod",
            "  1 in FinanceIT",
            "- No network",
            "  1 in AbortedTest");
    assertThat(skipped.couldHaveRun()).isTrue();
  }

  @Test
  void missingSamplesAreShownButCannotBeHelped() throws IOException {
    String advice = Prerequisite.GATEWAY_SAMPLES.advice();
    report("server", "a.SamplesTest", "<skipped message='" + advice + "'/>");

    SkippedTests skipped = SkippedTests.read(project, BUILD);

    assertThat(skipped.summary()).contains(advice);
    assertThat(skipped.couldHaveRun()).isFalse();
  }

  private Path report(String module, String testClass, String outcome) throws IOException {
    Path folder = Files.createDirectories(project.resolve(module + "/target/surefire-reports"));
    return Files.writeString(
        folder.resolve("TEST-" + testClass + ".xml"),
        "<testsuite><testcase classname='%s'>%s</testcase></testsuite>"
            .formatted(testClass, outcome));
  }
}
