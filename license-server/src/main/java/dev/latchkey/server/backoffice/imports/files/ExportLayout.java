package dev.latchkey.server.backoffice.imports.files;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Whose export a file is. The same word means different things in different shops. */
public enum ExportLayout {
  GUMROAD(
      "purchaseid itemname purchaseemail",
      "buyeremail state purchasetime subtotal taxes taxtype shipping fees nettotal tip"
          + " taxincludedinprice partialrefund recurringcharge freetrialpurchase"
          + " preorderauthorization preorderauthorizationtime itemprice variantsprice"
          + " affiliatecommission cancellationdate licensekeyactivationcount paypalfeeamount"
          + " paypalfeecurrency stripefeeamount stripefeecurrency utmterm buyercurrency buyertotal"
          + " buyerrefundedtotal",
      Map.of()),
  LEMON_SQUEEZY(
      "key useremail activationlimit",
      "instancescount activationusage statusformatted keyshort",
      Map.of("inactive", ImportedStatus.UNUSED)),
  /** Its "inactive" is a good license that nobody has used for 90 days. */
  KEYGEN(
      "key expiry maxmachines",
      "uses lastcheckin nextcheckin lastcheckout machinescount",
      Map.of("inactive", ImportedStatus.GOOD, "expiring", ImportedStatus.GOOD)),
  /** License Manager for WooCommerce. Its "inactive" is a key that is held back from sale. */
  WOOCOMMERCE(
      "licensekey validfor timesactivatedmax",
      "timesactivated",
      Map.of("inactive", ImportedStatus.SUSPENDED)),
  /** What {@code mongoexport} writes of the old back end, where every row is an order. */
  OLD_BACK_END("", "", Map.of()),
  OTHER("", "", Map.of());

  private final String signature;
  private final String harmless;

  @SuppressWarnings("ImmutableEnumChecker") // Map.of
  private final Map<String, ImportedStatus> statuses;

  ExportLayout(String signature, String harmless, Map<String, ImportedStatus> statuses) {
    this.signature = signature;
    this.harmless = harmless;
    this.statuses = statuses;
  }

  static ExportLayout of(Set<String> names) {
    return Stream.of(values())
        .filter(layout -> !layout.signature.isEmpty())
        .filter(layout -> names.containsAll(List.of(layout.signature.split(" "))))
        .findFirst()
        .orElse(OTHER);
  }

  public Optional<ImportedStatus> status(String word) {
    return Optional.ofNullable(statuses.get(ImportMapping.folded(word)))
        .or(() -> ImportedStatus.named(word));
  }

  /** Whether the column is known to have no bearing on a license or its price. */
  boolean skips(String name, Set<String> names) {
    // Gumroad's "Refunded?" is also set by a partial refund.
    return (!name.isEmpty() && List.of(harmless.split(" ")).contains(name))
        || (name.equals("refunded") && names.contains("fullyrefunded"));
  }
}
