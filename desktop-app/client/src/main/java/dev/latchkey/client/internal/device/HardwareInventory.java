package dev.latchkey.client.internal.device;

import dev.latchkey.client.internal.device.HardwareProbe.Identifier;
import dev.latchkey.client.internal.device.HardwareProbe.Reading;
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
    Supplier<String> hostName,
    Supplier<Firmware> firmware,
    Supplier<List<Part>> disks,
    Supplier<List<Part>> adapters) {
  private static final Pattern COMES_AND_GOES =
      Pattern.compile(
          "(?i)usb|removable|external|virtual|vpn|bluetooth|loopback|vethernet|thunderbolt|\\bdock"
              + "|\\b(?:tap|tun|utun|veth|virbr|vmnet|vboxnet|bridge|enx)");

  record Firmware(String uuid, String systemSerial, String boardSerial) {}

  /** A disk with its serial number, or an adapter with its address. */
  record Part(String description, String identifier) {}

  /** One for each query, so that one which hangs or fails costs only its own part. */
  List<HardwareProbe> probes(Platform platform) {
    return List.of(
        () -> new Reading(hostName.get(), List.of()),
        // Linux shows these to root only, and sudo must not change the fingerprint.
        () -> platform == Platform.LINUX ? Reading.NOTHING : readingOf(firmware.get()),
        () -> new Reading(null, builtIn(Kind.MAC, adapters.get())),
        () -> new Reading(null, builtIn(Kind.DISK, disks.get())));
  }

  private static Reading readingOf(Firmware ids) {
    List<Identifier> found = new ArrayList<>();
    found.add(new Identifier(Kind.UUID, ids.uuid()));
    found.add(new Identifier(Kind.SYSTEM, ids.systemSerial()));
    // A Mac repeats its system serial here, which must not count twice.
    if (!ids.boardSerial().equals(ids.systemSerial())) {
      found.add(new Identifier(Kind.BOARD, ids.boardSerial()));
    }
    return new Reading(null, found);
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
