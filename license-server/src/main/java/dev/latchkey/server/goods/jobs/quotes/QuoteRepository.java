package dev.latchkey.server.goods.jobs.quotes;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Updates;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.jobs.documents.ExtractedText;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Sealed;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.catalog.QuoteId;
import dev.latchkey.server.sales.orders.model.OrderNo;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bson.codecs.pojo.annotations.BsonId;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** The stored quotes, and their texts, which are encrypted and kept apart. */
@Singleton
public final class QuoteRepository {
  private static final Bson UNPAID = Filters.in("state", Quote.State.QUOTED, Quote.State.PAYING);

  private final MongoCollection<Quote> quotes;
  private final MongoCollection<FrozenText> texts;
  private final Vault vault;

  /** The whole text of a quote, references and all. */
  public record FrozenText(@BsonId QuoteId id, Sealed text) {}

  QuoteRepository(Database database, Vault vault) {
    this.quotes = database.collection("quotes", Quote.class);
    this.texts = database.collection("quote_texts", FrozenText.class);
    this.vault = vault;
    quotes.createIndex(Indexes.ascending("dropTextAt"), new IndexOptions().sparse(true));
  }

  public Quote get(QuoteId id) {
    return Database.byId(quotes, id).orElseThrow(() -> new Refusal(ErrorCode.QUOTE_UNKNOWN));
  }

  /** The quote first: a text without one would never be deleted. */
  void add(Quote quote, String text) {
    quotes.insertOne(quote);
    texts.insertOne(new FrozenText(quote.id(), vault.seal(Purpose.DOCUMENT, text)));
  }

  public Optional<ExtractedText> textOf(Quote quote) {
    return Database.byId(texts, quote.id())
        .map(frozen -> new ExtractedText(vault.open(Purpose.DOCUMENT, frozen.text()), quote.cut()));
  }

  /** An order that is placed at the last minute can still be paid. False if it is too late. */
  public boolean markPaying(QuoteId id, Instant keepUntil) {
    return quotes
            .updateOne(
                Filters.and(is(id), UNPAID),
                Updates.combine(
                    Updates.set("state", Quote.State.PAYING), Updates.max("dropTextAt", keepUntil)))
            .getMatchedCount()
        == 1;
  }

  /** Of any number of orders one wins, and none once the text is being deleted. */
  public Quote markPaid(QuoteId id, OrderNo order) {
    quotes.updateOne(
        Filters.and(is(id), UNPAID),
        Updates.combine(
            Updates.set("state", Quote.State.PAID),
            Updates.set("order", order),
            Updates.unset("dropTextAt")));
    return get(id);
  }

  /** Gives a quote whose order was withdrawn to one that has paid for it. One such order wins. */
  public Quote passOn(QuoteId id, OrderNo withdrawn, OrderNo order) {
    quotes.updateOne(
        Filters.and(is(id), Filters.eq("order", withdrawn)),
        Updates.combine(Updates.set("order", order), Updates.unset("dropTextAt")));
    return get(id);
  }

  /** Null keeps it. */
  public void dropTextAt(QuoteId id, @Nullable Instant when) {
    quotes.updateOne(
        Filters.and(is(id), Filters.eq("state", Quote.State.PAID)),
        when == null ? Updates.unset("dropTextAt") : Updates.set("dropTextAt", when));
  }

  /** Whether there may be more. */
  boolean dropDueTexts(Instant now) {
    Bson due = Filters.lte("dropTextAt", now);
    List<Quote> batch = quotes.find(due).limit(100).into(new ArrayList<>());
    for (Quote quote : batch) {
      Bson stillDue = Filters.and(is(quote.id()), due);
      quotes.updateOne(Filters.and(stillDue, UNPAID), Updates.set("state", Quote.State.EXPIRED));
      if (Database.one(quotes, stillDue).isPresent()) {
        texts.deleteOne(is(quote.id()));
        quotes.updateOne(stillDue, Updates.unset("dropTextAt"));
      }
    }
    return !batch.isEmpty();
  }

  private static Bson is(QuoteId id) {
    return Filters.eq("_id", id);
  }
}
