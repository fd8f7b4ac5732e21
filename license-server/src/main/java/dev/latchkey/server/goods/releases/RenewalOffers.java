package dev.latchkey.server.goods.releases;

import dev.latchkey.protocol.token.UpdateClaims;
import dev.latchkey.server.goods.licenses.changes.ChangeOffers;
import dev.latchkey.server.goods.licenses.rules.Coverage;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.tokens.LicenseLinks;
import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.catalog.LicenseChange;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.pricing.PriceCalculator;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Announces a release that a license does not cover, with the paid change that would cover it. */
@Singleton
public final class RenewalOffers {
  private final ChangeOffers changes;
  private final LicenseLinks links;
  private final ReleaseNotes notes;
  private final Vendor vendor;
  private final Clock clock;

  RenewalOffers(
      ChangeOffers changes, LicenseLinks links, ReleaseNotes notes, Vendor vendor, Clock clock) {
    this.changes = changes;
    this.links = links;
    this.notes = notes;
    this.vendor = vendor;
    this.clock = clock;
  }

  public UpdateClaims.Uncovered announce(Release release, @Nullable License license, Texts texts) {
    return new UpdateClaims.Uncovered(
        release.version(),
        release.details().date(),
        notes.asText(release, texts),
        license == null ? null : toCover(release, license, texts).orElse(null));
  }

  /** The most fitting one on sale, at today's price for this license. */
  private Optional<UpdateClaims.Renewal> toCover(Release release, License license, Texts texts) {
    Instant now = clock.instant();
    return changes.forLicense(license).stream()
        .filter(product -> wouldCover(product, license, release, vendor.dayOf(now)))
        .flatMap(
            product ->
                PriceCalculator.inEachCurrency(
                        new PriceCalculator.Basket(product, 1, license.standing().seats(), null),
                        now)
                    .stream()
                    .map(
                        price ->
                            new UpdateClaims.Renewal(
                                product.id().value(),
                                texts.of(product.name()),
                                price.total().display(),
                                URI.create(
                                    links.url(LicenseLinks.Kind.RENEWAL, license)
                                        + "&product="
                                        + product.id().value()))))
        .findFirst();
  }

  private static boolean wouldCover(
      Product product, License license, Release release, LocalDate today) {
    Coverage after = license.coverage().after((LicenseChange) product.goods(), 1, today);
    LocalDate date = release.details().date();
    return !after.updates().endsBefore(date)
        && (release.details().isPublic() || !after.term().endsBefore(date));
  }
}
