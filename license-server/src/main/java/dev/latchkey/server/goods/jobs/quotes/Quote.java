package dev.latchkey.server.goods.jobs.quotes;

import dev.latchkey.server.goods.jobs.documents.ExtractedText;
import dev.latchkey.server.sales.catalog.JobTerms;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.QuoteId;
import dev.latchkey.server.sales.catalog.QuotedJob;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.time.Instant;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * The price of work on one frozen text. Only its state ever changes.
 *
 * @param id its id
 * @param product as it was when the file came
 * @param fileName as it was uploaded
 * @param words how many are billed
 * @param sha256 of the billed text in UTF-8, in hex
 * @param cut where the references begin, if they were left out
 * @param wordsLeftOut how many they have
 * @param state where it stands
 * @param expiresAt until when it can be ordered
 * @param order the one that paid for it
 * @param dropTextAt when its text is deleted; null once that is done, and while a run needs it
 */
public record Quote(
    @BsonId QuoteId id,
    Product product,
    String fileName,
    int words,
    String sha256,
    ExtractedText.@Nullable Cut cut,
    int wordsLeftOut,
    State state,
    Instant expiresAt,
    @Nullable OrderNo order,
    @Nullable Instant dropTextAt) {
  /** It only moves forward. From {@code PAID} on, the job has the rest of the story. */
  public enum State {
    QUOTED,
    PAYING,
    PAID,
    EXPIRED
  }

  /** One that is being paid expires only with its text: until then, it may yet turn out paid. */
  public State stateAt(Instant now) {
    return state == State.QUOTED && !now.isBefore(expiresAt) ? State.EXPIRED : state;
  }

  public boolean isOpenAt(Instant now) {
    return (state == State.QUOTED || state == State.PAYING) && now.isBefore(expiresAt);
  }

  public JobTerms terms() {
    return (JobTerms) product.goods();
  }

  /** What an order for it buys, at the quoted totals. */
  public Product asProduct() {
    return new Product(
        product.id(),
        product.app(),
        product.name(),
        product.description(),
        product.label(),
        product.prices().stream().map(unitPrice -> terms().totalFor(words, unitPrice)).toList(),
        new QuotedJob(id),
        true);
  }
}
