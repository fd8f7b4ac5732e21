package dev.latchkey.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.client.Problem.Kind;
import dev.latchkey.client.internal.device.MachineId;
import dev.latchkey.client.internal.device.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class LicenseFileTest extends ClientFixture {
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void isOwnerOnlyAndHidesTheCode() throws IOException {
    activated();
    Path file = computer.licenseFile();
    assertThat(permissions(file)).isEqualTo("rw-------");
    assertThat(permissions(file.getParent())).isEqualTo("rwx------");
    assertThat(Files.readString(file, ISO_8859_1)).startsWith("\1").doesNotContain(sale.code());
  }

  @Test
  void anyDamageIsReportedAndEnteringTheCodeRepairsIt() throws IOException {
    activated();
    byte[] intact = Files.readAllBytes(computer.licenseFile());
    Random random = new Random(1);
    for (int i = 0; i < 100; i++) {
      int at = i < 32 ? i / 2 : random.nextInt(intact.length);
      byte[] damaged = Arrays.copyOf(intact, i % 2 == 0 ? at : intact.length);
      if (at < damaged.length) {
        damaged[at] = (byte) (damaged[at] ^ (1 << random.nextInt(8)));
      }
      Files.write(computer.licenseFile(), damaged);
      assertThat(computer.open().status().problem().map(Problem::kind))
          .contains(Kind.FILE_UNUSABLE);
    }
    activated();
    assertThat(computer.open().isPro()).isTrue();
  }

  @Test
  void aRunningAppOutlivesDamageAndRepairsItAtTheNextRefresh() throws IOException {
    Latchkey app = activated();
    Files.writeString(computer.licenseFile(), "");
    assertSucceeds(app.refresh());
    assertThat(computer.open().isPro()).isTrue();
  }

  @Test
  void aLaterFormatAsksForAnUpdate() throws IOException {
    activated();
    byte[] bytes = Files.readAllBytes(computer.licenseFile());
    bytes[0] = 2;
    Files.write(computer.licenseFile(), bytes);
    assertThat(computer.open().status().problem().orElseThrow().message(Locale.US))
        .contains("newer version");
  }

  @Test
  void aCopyOnAnotherComputerUnlocksNothing() {
    activated();
    MachineId other = MachineId.parse("0f3c5a1e9b7d42c8a6e1d0b94f27c385").orElseThrow();
    assertThat(computer.open(other).isPro()).isFalse();
  }

  @Test
  void noSeatIsTakenWhenTheLicenseCouldNotBeSaved() throws IOException {
    Files.writeString(folder.resolve("first/data"), "a file where the folder belongs");
    assertFails(computer.open().activate(sale.code()), Kind.STORAGE_FAILED);
    assertThat(sale.devices).isEmpty();
  }

  @Test
  void oneInstanceDoesNotBringBackWhatAnotherDeactivated() {
    sale.lastDay = LocalDate.parse("2030-01-01");
    Latchkey window = activated();
    assertSucceeds(computer.open().deactivate());
    computer.clock.advance(Duration.ofDays(1));

    window.sync();

    assertThat(window.isPro()).isFalse();
    assertThat(computer.licenseFile()).doesNotExist();
  }

  @Test
  void instancesThatRefreshAtOnceLeaveOneWholeFile() {
    activated();
    assertThat(IntStream.range(0, 12).parallel().mapToObj(i -> computer.open().refresh()))
        .hasOnlyElementsOfType(Outcome.Success.class);
    assertThat(computer.licenseFile().getParent().toFile().list())
        .containsExactlyInAnyOrder("license.bin", "license.lock");
  }

  @Test
  void livesInThePlatformsUsualFolder() {
    Path home = folder.resolve("home");
    Map<String, String> set =
        Map.of("XDG_DATA_HOME", folder.toString(), "LOCALAPPDATA", folder.toString());
    assertThat(Platform.LINUX.dataFolder(set, home.toString())).contains(folder);
    assertThat(Platform.LINUX.dataFolder(Map.of("XDG_DATA_HOME", "relative"), home.toString()))
        .contains(home.resolve(".local/share"));
    assertThat(Platform.WINDOWS.dataFolder(set, home.toString())).contains(folder);
    assertThat(Platform.MACOS.dataFolder(set, home.toString()))
        .contains(home.resolve("Library/Application Support"));
  }

  private static String permissions(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }
}
