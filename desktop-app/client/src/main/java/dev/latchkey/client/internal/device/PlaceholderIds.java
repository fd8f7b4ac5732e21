package dev.latchkey.client.internal.device;

import dev.latchkey.protocol.Component.Kind;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Recognises identifiers that many machines share, which must never make two of them one. */
final class PlaceholderIds {
  private static final int MIN_LENGTH = 5;
  private static final Pattern PUNCTUATION = Pattern.compile("[^A-Z0-9]");
  private static final Pattern FILLER =
      Pattern.compile(
          "SERIAL|DEFAULT|UNKNOWN|TOBEFILLED|SPECIFIED|APPLICABLE|AVAILABLE|INVALID|123456789"
              + "|^(.)\\1*.?$");
  // An even, globally administered first byte: not random, not set by software, not multicast.
  private static final Pattern FACTORY_ADDRESS = Pattern.compile("[0-9A-F][048C][0-9A-F]{10}");

  private static final Set<String> SHARED_UUIDS =
      Set.of(
          "03000200040005000006000700080009",
          "00020003000400050006000700080009",
          "030201000504070608090A0B0C0D0E0F",
          "12345678123456781234567812345678",
          "4203018E580FC1B59525B745CECA79EB",
          "6AB5B300538D10149FB5B0684D007B53");
  // Touch Bars, dial-up drivers, modems, and the adapters of VMware and of VPN clients.
  private static final List<String> SHARED_ADDRESS_PREFIXES =
      List.of(
          "ACDE48001122",
          "204153594EFF",
          "24B620524153",
          "00A0C6000000",
          "005056C0",
          "00059A3C7",
          "00090FFE",
          "00090FAA");

  private PlaceholderIds() {}

  /** Case and punctuation vary with the source and the driver. */
  static String normalise(String raw) {
    return PUNCTUATION.matcher(raw.toUpperCase(Locale.ROOT)).replaceAll("");
  }

  static boolean isPlaceholder(Kind kind, String normalised) {
    if (normalised.length() < MIN_LENGTH
        || FILLER.matcher(normalised).find()
        || SHARED_UUIDS.contains(normalised)) {
      return true;
    }
    return kind == Kind.MAC
        && (!FACTORY_ADDRESS.matcher(normalised).matches()
            || SHARED_ADDRESS_PREFIXES.stream().anyMatch(normalised::startsWith));
  }
}
