package dev.latchkey.client.internal.device;

import dev.latchkey.client.internal.device.HardwareInventory.Part;
import java.util.List;
import java.util.Map;
import oshi.SystemInfo;
import oshi.hardware.ComputerSystem;
import oshi.hardware.HWDiskStore;

/** Lists the real hardware. */
final class OshiProbe {
  private OshiProbe() {}

  /** Asks nothing yet. */
  static HardwareInventory inventory() {
    return new HardwareInventory(
        () -> new SystemInfo().getOperatingSystem().getNetworkParams().getHostName(),
        () -> firmwareOf(new SystemInfo().getHardware().getComputerSystem()),
        OshiProbe::disks,
        OshiProbe::adapters);
  }

  private static List<Part> disks() {
    Map<String, String> media =
        Platform.current() == Platform.WINDOWS ? WindowsDiskMedia.byDiskName() : Map.of();
    return new SystemInfo()
        .getHardware().getDiskStores().stream().map(disk -> partOf(disk, media)).toList();
  }

  private static Part partOf(HWDiskStore disk, Map<String, String> media) {
    return new Part(
        String.join(
            " ", media.getOrDefault(disk.getName(), ""), disk.getDiskType(), disk.getModel()),
        disk.getSerial());
  }

  private static List<Part> adapters() {
    return new SystemInfo()
        .getHardware().getNetworkIFs().stream()
            .filter(adapter -> !adapter.isKnownVmMacAddr())
            .map(
                adapter ->
                    new Part(
                        adapter.getName() + " " + adapter.getDisplayName(), adapter.getMacaddr()))
            .toList();
  }

  private static HardwareInventory.Firmware firmwareOf(ComputerSystem computer) {
    return new HardwareInventory.Firmware(
        computer.getHardwareUUID(),
        computer.getSerialNumber(),
        computer.getBaseboard().getSerialNumber());
  }
}
