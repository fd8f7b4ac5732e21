package dev.latchkey.server.backoffice.imports.files;

import dev.latchkey.server.backoffice.imports.words.Heading;
import dev.latchkey.server.backoffice.imports.words.ImportedStatus;
import dev.latchkey.server.backoffice.imports.words.Spelling;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Whose export a file is. The same word means different things in different shops. */
public enum ExportLayout {
  GUMROAD(
      "purchaseemail purchaseid itemname",
      "purchaseid buyername buyeremail donotcontact state purchasetime subtotal taxes taxtype"
          + " shipping fees nettotal tip taxincludedinprice streetaddress city zipcode country"
          + " referrer discountcode recurringcharge preorderauthorizationtime itemprice"
          + " variantsprice skuid affiliate affiliatecommission discover cancellationdate rating"
          + " review licensekeyactivationcount paypaltransactionid paypalfeeamount"
          + " paypalfeecurrency stripetransactionid stripefeeamount stripefeecurrency"
          + " purchasingpowerparitydiscounted upsold sentabandonedcartemail utmsource utmmedium"
          + " utmcampaign utmterm utmcontent buyercurrency buyertotal buyerrefundedtotal",
      Map.of(),
      Map.of()),
  LEMON_SQUEEZY(
      "activationlimit useremail instancescount activationusage keyshort storeid orderitemid",
      "instancescount statusformatted keyshort",
      Map.of(),
      Map.of("inactive", ImportedStatus.UNUSED)),
  /** Its "inactive" is a good license that nobody has used for 90 days. */
  KEYGEN(
      "expiry maxmachines maxuses policyid requireheartbeat lastvalidated",
      "uses scheme encrypted strict floating protected requireheartbeat requirecheckin lastcheckin"
          + " nextcheckin lastcheckout machinescount",
      Map.of("policy", Column.PRODUCT_NAME, "user", Column.EMAIL, "owner", Column.EMAIL),
      Map.of("inactive", ImportedStatus.GOOD, "expiring", ImportedStatus.GOOD)),
  /** License Manager for WooCommerce. Its "inactive" is a key that is held back from sale. */
  WOOCOMMERCE(
      "licensekey timesactivatedmax timesactivated",
      "",
      Map.of(),
      Map.of("inactive", ImportedStatus.SUSPENDED)),
  /** What {@code mongoexport} writes of the old back end, where every row is an order. */
  OLD_BACK_END("", "", Map.of(), Map.of()),
  OTHER("", "", Map.of(), Map.of());

  /** A header has the first of these names, and one of the others. */
  private final String signature;

  private final String harmless;

  @SuppressWarnings("ImmutableEnumChecker") // Map.of
  private final Map<String, Column> columns;

  @SuppressWarnings("ImmutableEnumChecker") // Map.of
  private final Map<String, ImportedStatus> statuses;

  ExportLayout(
      String signature,
      String harmless,
      Map<String, Column> columns,
      Map<String, ImportedStatus> statuses) {
    this.signature = signature;
    this.harmless = harmless;
    this.columns = columns;
    this.statuses = statuses;
  }

  static ExportLayout of(Set<String> names) {
    return Stream.of(values()).filter(layout -> layout.signs(names)).findFirst().orElse(OTHER);
  }

  public Optional<ImportedStatus> status(String word) {
    return Optional.ofNullable(statuses.get(Spelling.folded(word)))
        .or(() -> ImportedStatus.named(word));
  }

  Optional<Column> column(Heading heading) {
    return Optional.ofNullable(columns.get(heading.name()))
        .or(() -> Column.named(heading))
        // Its API counts totals in cents, and what its CSV does is not known.
        .filter(column -> this != LEMON_SQUEEZY || !heading.text().matches("total(_usd)?"));
  }

  /** Whether the column is known to have no bearing on a license or its price. */
  boolean skips(String name, Set<String> names) {
    // Gumroad's "Refunded?" is also set by a partial refund.
    return (!name.isEmpty() && List.of(harmless.split(" ")).contains(name))
        || (name.equals("refunded") && names.contains("fullyrefunded"));
  }

  private boolean signs(Set<String> names) {
    List<String> marks = List.of(signature.split(" "));
    return names.contains(marks.get(0)) && marks.stream().skip(1).anyMatch(names::contains);
  }
}
