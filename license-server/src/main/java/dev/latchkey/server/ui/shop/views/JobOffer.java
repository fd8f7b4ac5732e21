package dev.latchkey.server.ui.shop.views;

import dev.latchkey.protocol.Translations;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.JobTerms;
import dev.latchkey.server.sales.catalog.Product;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Work that is priced from a document, on a page.
 *
 * @param id the product's
 * @param name in the visitor's language
 * @param description likewise
 * @param label such as "Best value"
 * @param rate in words, in the product's first currency
 * @param minimum in that currency, if there is one
 */
public record JobOffer(
    String id,
    String name,
    @Nullable String description,
    @Nullable String label,
    String rate,
    @Nullable String minimum) {
  static JobOffer of(Product product, Texts texts) {
    JobTerms terms = (JobTerms) product.goods();
    Money unitPrice = product.prices().get(0);
    Money minimum = terms.minimumIn(unitPrice.currency());
    Translations description = product.description();
    Translations label = product.label();
    return new JobOffer(
        product.id().value(),
        texts.of(product.name()),
        description == null ? null : texts.of(description),
        label == null ? null : texts.of(label),
        terms.wordsPerUnit() == 1
            ? texts.get("upload.rate.one", unitPrice.display())
            : texts.format(
                "upload.rate.many", List.of(unitPrice.display(), grouped(terms.wordsPerUnit()))),
        minimum.minorUnits() == 0 ? null : minimum.display());
  }

  static String grouped(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }
}
