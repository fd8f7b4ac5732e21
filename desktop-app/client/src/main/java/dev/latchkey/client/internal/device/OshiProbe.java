package dev.latchkey.client.internal.device;

import oshi.SystemInfo;
import oshi.hardware.ComputerSystem;
import oshi.hardware.HardwareAbstractionLayer;

/** Lists the real hardware. */
final class OshiProbe {
  private OshiProbe() {}

  static HardwareInventory inventory() {
    SystemInfo system = new SystemInfo();
    HardwareAbstractionLayer hardware = system.getHardware();
    return new HardwareInventory(
        system.getOperatingSystem().getNetworkParams().getHostName(),
        () -> firmwareOf(hardware.getComputerSystem()),
        hardware.getDiskStores().stream()
            .map(
                disk ->
                    new HardwareInventory.Part(
                        disk.getDiskType() + " " + disk.getModel(), disk.getSerial()))
            .toList(),
        hardware.getNetworkIFs().stream()
            .filter(adapter -> !adapter.isKnownVmMacAddr())
            .map(
                adapter ->
                    new HardwareInventory.Part(
                        adapter.getName() + " " + adapter.getDisplayName(), adapter.getMacaddr()))
            .toList());
  }

  private static HardwareInventory.Firmware firmwareOf(ComputerSystem computer) {
    return new HardwareInventory.Firmware(
        computer.getHardwareUUID(),
        computer.getSerialNumber(),
        computer.getBaseboard().getSerialNumber());
  }
}
