package dev.latchkey.server.ui.shop.views;

import dev.latchkey.server.goods.licenses.issuing.TermsFormatter;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.platform.i18n.Texts;
import java.util.List;

/**
 * The license that a renewal link is for, and never its code.
 *
 * @param name its product's
 * @param terms in words
 * @param lacksRenewal its term or its updates end, and nothing on sale extends that
 */
public record RenewedLicense(String name, List<String> terms, boolean lacksRenewal) {
  public static RenewedLicense of(License license, ShopListing changes, Texts texts) {
    LicenseStanding standing = license.standing();
    String ending = standing.validThrough() != null ? "term" : "updates";
    return new RenewedLicense(
        texts.of(license.purchase().productName()),
        TermsFormatter.of(license.terms(), standing, texts),
        (standing.validThrough() != null || standing.updatesThrough() != null)
            && changes.offers().stream().noneMatch(offer -> offer.adds().contains(ending)));
  }
}
