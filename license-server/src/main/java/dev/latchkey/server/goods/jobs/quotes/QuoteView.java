package dev.latchkey.server.goods.jobs.quotes;

import dev.latchkey.server.goods.jobs.documents.ExtractedText;
import dev.latchkey.server.platform.http.Amount;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.values.Money;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A quote as its buyer sees it. It has none of the text.
 *
 * @param id what to order with
 * @param status quoted, paying, paid, processing, completed, failed or expired
 * @param productId for which work
 * @param fileName as it was uploaded
 * @param words how many are billed
 * @param sha256 of the billed text
 * @param wordsPerUnit the size of a unit
 * @param units how many are started
 * @param unitPrice the price of one
 * @param price the total, in the product's first currency
 * @param minimumApplied whether the units alone would have cost less
 * @param references where the text was cut
 * @param expiresAt until when it can be ordered
 */
public record QuoteView(
    String id,
    String status,
    String productId,
    String fileName,
    int words,
    String sha256,
    int wordsPerUnit,
    long units,
    Amount unitPrice,
    Amount price,
    boolean minimumApplied,
    @Nullable LeftOut references,
    Instant expiresAt) {
  /** The heading, its line or paragraph, and how many words from there on are not billed. */
  public record LeftOut(String heading, int line, int words) {}

  public static QuoteView of(Quote quote, Enum<?> status) {
    Money unitPrice = quote.product().prices().get(0);
    Money total = quote.terms().totalFor(quote.words(), unitPrice);
    long units = quote.terms().unitsFor(quote.words());
    ExtractedText.Cut cut = quote.cut();
    return new QuoteView(
        quote.id().value(),
        EnumNames.name(status),
        quote.product().id().value(),
        quote.fileName(),
        quote.words(),
        quote.sha256(),
        quote.terms().wordsPerUnit(),
        units,
        Amount.of(unitPrice),
        Amount.of(total),
        total.minorUnits() > units * unitPrice.minorUnits(),
        cut == null ? null : new LeftOut(cut.heading(), cut.line(), quote.wordsLeftOut()),
        quote.expiresAt());
  }
}
