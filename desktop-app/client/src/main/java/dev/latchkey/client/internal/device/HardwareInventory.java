package dev.latchkey.client.internal.device;

import dev.latchkey.client.internal.device.HardwareProbe.Identifier;
import dev.latchkey.protocol.Component.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * All that the system lists, and the choice of the parts that stay with a machine. The processor id
 * is left out: it names a model.
 *
 * @param firmware asked only where it is used, since asking starts other programs on Linux
 */
record HardwareInventory(
    String hostName, Supplier<Firmware> firmware, List<Part> disks, List<Part> adapters) {
  private static final Pattern COMES_AND_GOES =
      Pattern.compile(
          "(?i)usb|removable|virtual|vpn|bluetooth|loopback|vethernet|thunderbolt|\\bdock"
              + "|\\b(?:tap|tun|utun|veth|virbr|vmnet|vboxnet|bridge|enx)");

  record Firmware(String uuid, String systemSerial, String boardSerial) {}

  /** A disk with its serial number, or an adapter with its address. */
  record Part(String description, String identifier) {}

  HardwareProbe.Reading reading(Platform platform) {
    List<Identifier> found = new ArrayList<>();
    // Linux shows these to root only, and sudo must not change the fingerprint.
    if (platform != Platform.LINUX) {
      Firmware ids = firmware.get();
      found.add(new Identifier(Kind.UUID, ids.uuid()));
      found.add(new Identifier(Kind.SYSTEM, ids.systemSerial()));
      // A Mac repeats its system serial here, which must not count twice.
      if (!ids.boardSerial().equals(ids.systemSerial())) {
        found.add(new Identifier(Kind.BOARD, ids.boardSerial()));
      }
    }
    found.addAll(builtIn(Kind.DISK, disks));
    found.addAll(builtIn(Kind.MAC, adapters));
    return new HardwareProbe.Reading(hostName, found);
  }

  static boolean isBuiltIn(String description) {
    return !COMES_AND_GOES.matcher(description).find();
  }

  private static List<Identifier> builtIn(Kind kind, List<Part> parts) {
    return parts.stream()
        .filter(part -> isBuiltIn(part.description()))
        .map(part -> new Identifier(kind, part.identifier()))
        .toList();
  }
}
