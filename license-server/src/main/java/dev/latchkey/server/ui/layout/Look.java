package dev.latchkey.server.ui.layout;

import dev.latchkey.server.sales.storefront.Branding;
import dev.latchkey.server.sales.storefront.Colour;
import dev.latchkey.server.sales.storefront.LegalKind;
import dev.latchkey.server.sales.storefront.Palette;
import io.quarkus.qute.RawString;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The owner's branding, as the frame of a page shows it.
 *
 * @param logo the path of the vendor's logo, if there is one
 * @param accent the owner's colour, if one is chosen
 * @param footer safe HTML
 * @param legalPages those in force
 * @param filings the numbers that a mainland site must show
 */
public record Look(
    @Nullable String logo,
    @Nullable Colour accent,
    @Nullable RawString footer,
    List<LegalKind> legalPages,
    List<Filing> filings) {

  /** A filing number, and the authority's page on which anyone can look it up. */
  public record Filing(String number, String url) {}

  static List<Filing> filingsOf(Branding branding) {
    List<Filing> filings = new ArrayList<>();
    if (branding.icp() != null) {
      filings.add(new Filing(branding.icp(), "https://beian.miit.gov.cn/"));
    }
    if (branding.police() != null) {
      String code = Branding.policeCodeIn(branding.police()).orElse("");
      filings.add(
          new Filing(branding.police(), "https://beian.mps.gov.cn/#/query/webSearch?code=" + code));
    }
    return filings;
  }

  /** The path of the logo, or of what stands in for it. */
  public String icon() {
    return logo == null ? "/assets/key.svg" : logo;
  }

  public Palette palette() {
    return Palette.light(accent == null ? Palette.DEFAULT_ACCENT : accent);
  }
}
