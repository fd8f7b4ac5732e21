package dev.latchkey.client.internal.device;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.client.internal.device.HardwareInventory.Firmware;
import dev.latchkey.client.internal.device.HardwareInventory.Part;
import dev.latchkey.protocol.Hardware;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Invented machines, taken from what the system lists to the decision whether two are one. */
class HardwareProfilesTest {
  private static final int ROUNDS = 50;
  private static final Firmware UNSET =
      new Firmware(
          "03000200-0400-0500-0006-000700080009", "To be filled by O.E.M.", "Default string");

  /** Each builds a new machine of its model, with serial numbers of its own. */
  enum Profile {
    WINDOWS_LAPTOP(Platform.WINDOWS, "uuid system board disk mac"),
    WINDOWS_SELF_BUILT(Platform.WINDOWS, "disk mac"),
    WINDOWS_PREBUILT_WITH_SHARED_UUID(Platform.WINDOWS, "uuid disk mac"),
    MACBOOK(Platform.MACOS, "uuid system disk"),
    LINUX_AS_ROOT(Platform.LINUX, "disk mac");

    final Platform platform;
    final String kinds;

    Profile(Platform platform, String kinds) {
      this.platform = platform;
      this.kinds = kinds;
    }

    Machine build(Random random) {
      String uuid = new UUID(random.nextLong(), random.nextLong()).toString();
      String serial = serial(random);
      Firmware firmware =
          switch (this) {
            case WINDOWS_SELF_BUILT -> UNSET;
            case WINDOWS_PREBUILT_WITH_SHARED_UUID ->
                new Firmware("8D3F61B2-77AC-4E09-9B15-2C6E40F1A7D8", "System Serial Number", "N/A");
            case MACBOOK -> new Firmware(uuid, serial, serial);
            default -> new Firmware(uuid, serial, serial(random));
          };
      Part randomised = new Part("en0 Wi-Fi", "9e:41:07:c3:5a:10");
      return new Machine(
          platform,
          firmware,
          List.of(disk(random)),
          List.of(this == MACBOOK ? randomised : adapter(random)));
    }
  }

  record Machine(Platform platform, Firmware firmware, List<Part> disks, List<Part> adapters) {
    Machine with(List<Part> newDisks, List<Part> newAdapters) {
      return new Machine(platform, firmware, newDisks, newAdapters);
    }

    Hardware hardware() {
      List<HardwareProbe> probes =
          new HardwareInventory(() -> "desk", () -> firmware, () -> disks, () -> adapters)
              .probes(platform);
      return new Fingerprint(new AppSalt("finder"), "id", probes, Fingerprint.DEADLINE)
          .device()
          .hardware();
    }
  }

  private final Random random = new Random(11);

  @ParameterizedTest
  @EnumSource(Profile.class)
  void onlyWhatTellsMachinesApartIsKept(Profile profile) {
    assertThat(
            profile.build(random).hardware().texts().stream()
                .map(text -> text.substring(0, text.indexOf(':'))))
        .containsExactly(profile.kinds.split(" "));
  }

  @ParameterizedTest
  @EnumSource(Profile.class)
  void twoOfAModelAreNeverOneAndAReinstalledOneIsItself(Profile profile) {
    for (int round = 0; round < ROUNDS; round++) {
      Machine machine = profile.build(random);
      Hardware twin = profile.build(random).hardware();
      assertThat(machine.hardware().isSameMachineAs(machine.hardware())).isTrue();
      assertThat(twin.isSameMachineAs(machine.hardware())).isFalse();
      // A UUID that both share hides a clone: it looks like a new disk and a new adapter.
      assertThat(twin.isOtherMachineThan(machine.hardware()))
          .isEqualTo(profile != Profile.WINDOWS_PREBUILT_WITH_SHARED_UUID);
    }
  }

  @ParameterizedTest
  @EnumSource(Profile.class)
  void noOneChangedOrUnreadablePartMakesAnotherMachine(Profile profile) {
    for (int round = 0; round < ROUNDS; round++) {
      Machine machine = profile.build(random);
      Hardware before = machine.hardware();
      assertThat(
              List.of(
                  machine.with(List.of(disk(random)), machine.adapters()),
                  machine.with(machine.disks(), List.of(adapter(random))),
                  machine.with(List.of(disk(random)), List.of()),
                  new Machine(profile.platform, UNSET, machine.disks(), List.of(adapter(random)))))
          .noneMatch(changed -> changed.hardware().isOtherMachineThan(before));
    }
  }

  @ParameterizedTest
  @EnumSource(Profile.class)
  void whatIsPluggedInChangesNothing(Profile profile) {
    for (int round = 0; round < ROUNDS; round++) {
      Machine machine = profile.build(random);
      List<Part> disks = new ArrayList<>(machine.disks());
      disks.add(new Part("Removable SanDisk Cruzer", serial(random)));
      disks.add(new Part("HDD WD Elements USB Device", serial(random)));
      disks.add(new Part("External hard disk media Samsung PSSD T7 SCSI Disk", serial(random)));
      List<Part> adapters = new ArrayList<>(machine.adapters());
      for (String name :
          List.of(
              "eth4 Cisco AnyConnect VPN",
              "en7 Thunderbolt Ethernet",
              "eth5 Dell Dock GbE",
              "docker0",
              "utun3")) {
        adapters.add(new Part(name, adapter(random).identifier()));
      }
      Collections.shuffle(disks, random);
      Collections.shuffle(adapters, random);
      assertThat(machine.with(disks, adapters).hardware()).isEqualTo(machine.hardware());
    }
  }

  @ParameterizedTest
  @EnumSource(Profile.class)
  void aMachineThatWasActivatedWithAnExternalDiskCountedIsStillItself(Profile profile) {
    Machine machine = profile.build(random);
    Part counted = new Part("HDD Samsung PSSD T7 SCSI Disk", serial(random));
    Hardware released =
        machine.with(List.of(machine.disks().get(0), counted), machine.adapters()).hardware();

    assertThat(machine.hardware()).isNotEqualTo(released);
    assertThat(machine.hardware().isSameMachineAs(released)).isTrue();
    assertThat(machine.hardware().isOtherMachineThan(released)).isFalse();
  }

  @Test
  void onLinuxRootAndAUserGetTheSame() {
    Machine root = Profile.LINUX_AS_ROOT.build(random);
    Machine user =
        new Machine(
            Platform.LINUX,
            new Firmware("unknown", "unknown", "unknown"),
            root.disks(),
            root.adapters());
    assertThat(user.hardware()).isEqualTo(root.hardware());
  }

  private static Part disk(Random random) {
    return new Part("SSD Samsung SSD 980", serial(random));
  }

  private static Part adapter(Random random) {
    return new Part(
        "eth0 Intel(R) Ethernet I219-V", "3c7c3f%06x".formatted(random.nextInt(1 << 24)));
  }

  private static String serial(Random random) {
    return "S%012X".formatted(random.nextLong(1L << 48));
  }
}
