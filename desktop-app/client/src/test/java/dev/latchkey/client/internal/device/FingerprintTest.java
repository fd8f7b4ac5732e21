package dev.latchkey.client.internal.device;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.client.internal.device.HardwareProbe.Identifier;
import dev.latchkey.client.internal.device.HardwareProbe.Reading;
import dev.latchkey.protocol.Component.Kind;
import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.Hardware;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FingerprintTest {
  private static final String ID = "0f3c5a1e9b7d42c8a6e1d0b94f27c385";
  private static final Identifier DISK = new Identifier(Kind.DISK, "WD-WX41A9C7K2");
  private static final Identifier MAC = new Identifier(Kind.MAC, "3c:7c:3f:1e:a2:90");

  @Test
  void theDeviceIdNeverChangesBetweenReleasesAndDiffersPerApp() {
    MachineId id = MachineId.parse("{0F3C5A1E-9B7D-42C8-A6E1-D0B94F27C385}\n").orElseThrow();
    // From: printf latchkey:machine-id:finder | openssl dgst -sha256 -hmac $ID -binary
    assertThat(id.deviceIdFor("finder")).isEqualTo("1kH1fZ8sODPXcjcguxSXUHPhGyn3zqfs6owTRKiaOBE");
    assertThat(id.deviceIdFor("other")).isNotEqualTo(id.deviceIdFor("finder"));
  }

  @Test
  void onlyAnAbsentOrEmptyIdFileIsPassedOver(@TempDir Path folder) throws IOException {
    Path first = folder.resolve("first");
    List<Path> files = List.of(first, Files.writeString(folder.resolve("second"), ID + "\n"));
    assertThat(MachineId.readFirst(files)).isPresent();
    Files.writeString(first, "");
    assertThat(MachineId.readFirst(files)).isPresent();
    for (String unusable : List.of("uninitialized\n", "0".repeat(32))) {
      Files.writeString(first, unusable);
      assertThat(MachineId.readFirst(files)).isEmpty();
    }
    Files.delete(first);
    Files.createDirectory(first);
    assertThat(MachineId.readFirst(files)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "UUID, 03000200-0400-0500-0006-000700080009",
    "UUID, ffffffff-ffff-ffff-ffff-ffffffffffff",
    "UUID, 12345678-1234-5678-90AB-CDDEEFAABBCC",
    "SYSTEM, To be filled by O.E.M.",
    "SYSTEM, Default string",
    "SYSTEM, Not Specified",
    "SYSTEM, N/A",
    "SYSTEM, ''",
    "BOARD, Base Board Serial Number",
    "BOARD, BSS-0123456789",
    "DISK, unknown",
    "DISK, 0000_0000_0000_0001.",
    "MAC, 02:fc:00:00:00:01",
    "MAC, AC:DE:48:00:11:22",
    "MAC, 00:50:56:c0:00:08",
    "MAC, 00:05:9A:3C:7A:00"
  })
  void placeholdersAreDropped(Kind kind, String value) {
    assertThat(hardware("finder", List.of(new Identifier(kind, value))).components()).isEmpty();
  }

  @Test
  void spellingAndOrderDoNotMatterButTheAppDoes() {
    Hardware hardware = hardware("finder", List.of(DISK, MAC));
    Identifier respelled = new Identifier(Kind.MAC, "3C-7C-3F-1E-A2-90 ");

    assertThat(hardware.components()).hasSize(2);
    assertThat(hardware("finder", List.of(respelled, DISK, MAC))).isEqualTo(hardware);
    assertThat(hardware("other", List.of(DISK, MAC)).texts())
        .doesNotContainAnyElementsOf(hardware.texts());
  }

  @Test
  void aShelfOfDisksStaysWithinTheProtocolsLimit() {
    List<Identifier> disks =
        IntStream.range(0, 60).mapToObj(i -> new Identifier(Kind.DISK, "WX41A" + i)).toList();
    assertThat(hardware("finder", disks).components()).hasSizeBetween(1, Device.MAX_COMPONENTS);
  }

  @Test
  void devicesThatComeAndGoAreLeftOut() {
    assertThat(HardwareInventory.isBuiltIn("SSD Samsung SSD 980")).isTrue();
    assertThat(HardwareInventory.isBuiltIn("wlan0 Intel(R) Wi-Fi 6 AX201")).isTrue();
    assertThat(HardwareInventory.isBuiltIn("Removable Cruzer Blade")).isFalse();
    assertThat(HardwareInventory.isBuiltIn("eth3 TAP-Windows Adapter V9")).isFalse();
    assertThat(HardwareInventory.isBuiltIn("enx00e04c680001 enx00e04c680001")).isFalse();
  }

  @Test
  void theRealProbeAsksForNothingThatLinuxShowsOnlyToRoot() {
    Reading reading =
        OshiProbe.inventory().probes(Platform.LINUX).stream()
            .map(HardwareProbe::read)
            .reduce(Reading.NOTHING, Reading::plus);
    assertThat(reading.hostName()).isNotBlank();
    assertThat(reading.identifiers())
        .extracting(Identifier::kind)
        .doesNotContain(Kind.UUID, Kind.SYSTEM, Kind.BOARD);
  }

  @Test
  void aHangingProbeIsNotWaitedForAndItsLateReadingIsUsed() {
    CompletableFuture<Reading> late = new CompletableFuture<>();
    Fingerprint fingerprint =
        new Fingerprint(new AppSalt("finder"), "id", List.of(late::join), Duration.ofMillis(10));
    assertThat(fingerprint.device()).isEqualTo(new Device("id", null, Hardware.UNKNOWN));

    late.complete(new Reading("desk", List.of(DISK)));
    Awaitility.await().until(() -> fingerprint.device().hardware().components().size() == 1);
  }

  @Test
  void aQueryThatHangsOrFailsCostsOnlyItsOwnPart() {
    CompletableFuture<HardwareInventory.Firmware> never = new CompletableFuture<>();
    HardwareInventory inventory =
        new HardwareInventory(
            () -> "desk",
            never::join,
            () -> List.of(new HardwareInventory.Part("SSD", DISK.value())),
            () -> {
              throw new IllegalStateException("No adapters");
            });
    Fingerprint fingerprint =
        new Fingerprint(
            new AppSalt("finder"), "id", inventory.probes(Platform.WINDOWS), Duration.ofMillis(10));

    Device expected = new Device("id", "desk", hardware("finder", List.of(DISK)));
    Awaitility.await().until(() -> fingerprint.device().equals(expected));
    never.cancel(true);
  }

  private static Hardware hardware(String app, List<Identifier> identifiers) {
    HardwareProbe probe = () -> new Reading("desk", identifiers);
    return new Fingerprint(new AppSalt(app), "id", List.of(probe), Fingerprint.DEADLINE)
        .device()
        .hardware();
  }
}
