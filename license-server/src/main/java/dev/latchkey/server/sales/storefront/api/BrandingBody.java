package dev.latchkey.server.sales.storefront.api;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.sales.catalog.api.ProductBody;
import dev.latchkey.server.sales.storefront.Branding;
import dev.latchkey.server.sales.storefront.Colour;
import java.text.Normalizer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The accent colour and the footer on the wire, in both directions. */
public record BrandingBody(
    @Nullable String accent,
    ProductBody.@Nullable Text footer,
    @Nullable String icp,
    @Nullable String police) {
  private static final int MAX_FOOTER_LENGTH = 1_000;
  private static final int MAX_NUMBER_LENGTH = 60;

  public static BrandingBody of(Branding branding) {
    return new BrandingBody(
        branding.accent() == null ? null : branding.accent().value(),
        OwnerTexts.asWritten(branding.footer()),
        branding.icp(),
        branding.police());
  }

  public Branding appliedTo(Branding branding) {
    return branding.with(
        accent == null || accent.isBlank()
            ? null
            : Colour.parse(accent).orElseThrow(() -> Refusal.invalidField("accent", "colour")),
        OwnerTexts.markdown("footer", footer, MAX_FOOTER_LENGTH),
        filing("icp", icp, number -> number.matches(".*\\d{6}.*")),
        filing("police", police, number -> Branding.policeCodeIn(number).isPresent()));
  }

  private static @Nullable String filing(
      String field, @Nullable String typed, Predicate<String> isOne) {
    String text = Fields.optionalText(field, typed, MAX_NUMBER_LENGTH);
    if (text == null) {
      return null;
    }
    String number = Normalizer.normalize(text, Normalizer.Form.NFKC).strip();
    if (!isOne.test(number)) {
      throw Refusal.invalidField(field, field + "_number");
    }
    return number;
  }
}
