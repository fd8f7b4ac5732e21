package dev.latchkey.server.ui.shop.views;

import dev.latchkey.server.goods.licenses.issuing.TermsFormatter;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.platform.i18n.Texts;
import java.util.List;

/** The license that a renewal link is for: its product's name and its terms, and never its code. */
public record RenewedLicense(String name, List<String> terms) {
  public static RenewedLicense of(License license, Texts texts) {
    return new RenewedLicense(
        texts.of(license.purchase().productName()),
        TermsFormatter.of(license.terms(), license.standing(), texts));
  }
}
