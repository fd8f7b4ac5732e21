package dev.latchkey.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.client.internal.device.Host;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A Chinese home folder, which is also the current one, in a process whose locale cannot spell it.
 */
@EnabledOnOs(OS.LINUX)
class HomeFolderTest extends ClientFixture {
  private static final String ZHANG = "%E5%BC%A0%E4%B8%89";
  private static final String LI = "%E6%9D%8E%E5%9B%9B";

  @ParameterizedTest
  @CsvSource({"HOME=$home, .local/share/latchkey", "XDG_DATA_HOME=$home/new/, new/latchkey"})
  void theLicenseIsKeptWhereOtherLocalesKeepIt(String variable, String place) throws Exception {
    Path home = home(ZHANG);
    Path neighbour = home(LI);

    assertThat(activate(variable)).isEqualTo("licensed");
    assertThat(home.resolve(place).resolve("finder/license.bin")).exists();
    assertThat(neighbour).isEmptyDirectory();
    assertThat(folder).isDirectoryNotContaining(it -> it.getFileName().toString().contains("?"));
  }

  @Test
  void aHomeThatNoVariableNamesIsFoundUnlessItCouldBeAnother() throws Exception {
    home(ZHANG);
    assertThat(activate("HOME=/")).isEqualTo("licensed");

    home(LI);
    assertThat(activate("HOME=/")).contains("LC_ALL=C.UTF-8");
  }

  public static void main(String[] args) {
    Host real = Host.current();
    Host host =
        new Host(
            real.platform(),
            AppProcess.MACHINE,
            null,
            real.dataFolder(),
            real.environment(),
            new TestClock(),
            real.tick(),
            real.exitPatience());
    LatchkeyConfig config = LatchkeyConfig.bundledOr(Path.of(args[0]));
    Outcome<LicenseStatus> outcome = new Latchkey(config, host).activate(args[1]);
    System.out.print(new Latchkey(config, host).isPro() ? "licensed" : outcome);
  }

  private Path home(String escapedName) throws IOException {
    return Files.createDirectory(Path.of(URI.create(folder.toUri() + escapedName)));
  }

  // The shell spells the name, since this test's own locale may be unable to.
  private String activate(String variable) throws IOException, InterruptedException {
    Process app =
        new ProcessBuilder(
                "sh",
                "-c",
                "home=$1/$(printf '\\345\\274\\240\\344\\270\\211'); java=$2; shift 2;"
                    + " cd \"$home\";"
                    + " exec env -i LC_ALL=C \""
                    + variable
                    + "\" \"$java\" -XX:TieredStopAtLevel=1 \"-Duser.home=$home\" \"$@\"",
                "sh",
                folder.toString(),
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dslf4j.internal.verbosity=ERROR",
                "-cp",
                System.getProperty("java.class.path"),
                HomeFolderTest.class.getName(),
                folder.resolve("first/latchkey.properties").toString(),
                sale.code())
            .redirectErrorStream(true)
            .start();
    String output = new String(app.getInputStream().readAllBytes(), UTF_8);
    assertThat(app.waitFor()).as(output).isZero();
    return output;
  }
}
