package dev.latchkey.server.ui.shop.views;

import dev.latchkey.server.goods.jobs.quotes.Quote;
import dev.latchkey.server.goods.jobs.quotes.QuoteView;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Money;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A quote on its page.
 *
 * @param quote its facts
 * @param open whether it can still be ordered
 * @param offer the product as it was quoted
 * @param words how many are billed, as displayed
 * @param sum the units times their price, before any minimum
 * @param cut where the references begin, in words
 * @param orderNo of the order that paid for it
 */
public record QuoteSummary(
    QuoteView quote,
    boolean open,
    JobOffer offer,
    String words,
    String sum,
    @Nullable String cut,
    @Nullable String orderNo) {
  public static QuoteSummary of(Quote quote, QuoteView view, boolean open, Texts texts) {
    QuoteView.LeftOut references = view.references();
    Money unitPrice = quote.product().prices().get(0);
    return new QuoteSummary(
        view,
        open,
        JobOffer.of(quote.product(), texts),
        JobOffer.grouped(view.words()),
        "%s × %s = %s"
            .formatted(
                JobOffer.grouped(view.units()),
                unitPrice.display(),
                new Money(unitPrice.minorUnits() * view.units(), unitPrice.currency()).display()),
        references == null
            ? null
            : texts.format(
                "quote.cut",
                List.of(
                    references.heading(), references.line(), JobOffer.grouped(references.words()))),
        quote.order() == null ? null : quote.order().value());
  }
}
