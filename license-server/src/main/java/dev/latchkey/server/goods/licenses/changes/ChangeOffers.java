package dev.latchkey.server.goods.licenses.changes;

import dev.latchkey.server.goods.licenses.rules.ChangeObstacle;
import dev.latchkey.server.goods.licenses.rules.Coverage;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.catalog.LicenseChange;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds the changes that a license can buy. */
@Singleton
public final class ChangeOffers {
  private final ProductRepository catalog;
  private final Vendor vendor;
  private final Clock clock;

  ChangeOffers(ProductRepository catalog, Vendor vendor, Clock clock) {
    this.catalog = catalog;
    this.vendor = vendor;
    this.clock = clock;
  }

  /** Those that are listed and on sale, the most fitting first. */
  public List<Product> forLicense(License license) {
    return forLicense(license, catalog.onSale());
  }

  /** For a caller that asks about many licenses, and reads the products on sale once. */
  public List<Product> forLicense(License license, List<Product> onSale) {
    LocalDate today = vendor.dayOf(clock.instant());
    return onSale.stream()
        .filter(product -> product.listed() && product.app().equals(license.purchase().app()))
        .filter(
            product ->
                product.goods() instanceof LicenseChange change
                    && change.of().contains(license.purchase().productId()))
        .flatMap(product -> withTarget(product).stream())
        .filter(product -> ChangeObstacle.to(license, changeOf(product), 1, today).isEmpty())
        .sorted(
            Comparator.comparingInt(product -> rank(license.coverage(), changeOf(product), today)))
        .toList();
  }

  /** With what an upgrade leads to as it is now. Empty if that is no license of the same app. */
  Optional<Product> withTarget(Product product) {
    LicenseChange change = changeOf(product);
    if (change.becomes() == null || change.target() != null) {
      return Optional.of(product);
    }
    return catalog.licenses().stream()
        .filter(
            target -> target.id().equals(change.becomes()) && target.app().equals(product.app()))
        .map(target -> new LicenseChange.Target(target.name(), (LicenseTerms) target.goods()))
        .map(target -> product.with(change.withTarget(target)))
        .findFirst();
  }

  static LicenseChange changeOf(Product product) {
    return (LicenseChange) product.goods();
  }

  /** First what mends something that has ended. Among equals, renewals, upgrades, then seats. */
  private static int rank(Coverage before, LicenseChange change, LocalDate today) {
    Coverage after = before.after(change, 1, today);
    int unmended =
        (after.term().endsBefore(today) ? 2 : 0) + (after.updates().endsBefore(today) ? 1 : 0);
    int kind =
        change.becomes() != null ? 2 : change.seats() > 0 ? 3 : change.term() != null ? 0 : 1;
    return unmended * 4 + kind;
  }
}
