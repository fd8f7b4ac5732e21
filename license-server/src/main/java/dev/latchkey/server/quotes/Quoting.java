package dev.latchkey.server.quotes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.server.catalog.Catalog;
import dev.latchkey.server.catalog.JobTerms;
import dev.latchkey.server.catalog.Product;
import dev.latchkey.server.catalog.ProductId;
import dev.latchkey.server.catalog.QuoteId;
import dev.latchkey.server.crypto.RandomTokens;
import dev.latchkey.server.documents.Manuscript;
import dev.latchkey.server.documents.Words;
import dev.latchkey.server.values.PlainText;
import dev.latchkey.server.web.ClientAddress;
import dev.latchkey.server.web.Fields;
import dev.latchkey.server.web.Limit;
import dev.latchkey.server.web.RateLimiter;
import dev.latchkey.server.web.Refusal;
import dev.latchkey.server.work.Workers;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Supplier;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** Makes quotes, and deletes their texts when they are due. */
@Singleton
public final class Quoting {
  private static final Duration LIFETIME = Duration.ofHours(24);
  private static final Duration SWEEP_GAP = Duration.ofMinutes(1);

  /** Anyone may upload, so texts above this size have a limit for the whole shop. */
  private static final int LONG_TEXT = 200_000;

  private final Catalog catalog;
  private final Quotes quotes;

  private final Desk desk;
  private final RateLimiter limiter;
  private final Clock clock;
  private Instant lastSweep = Instant.EPOCH;

  Quoting(Catalog catalog, Quotes quotes, Desk desk, RateLimiter limiter, Clock clock) {
    this.catalog = catalog;
    this.quotes = quotes;

    this.desk = desk;
    this.limiter = limiter;
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.create("quotes", 1).start(this::sweep);
  }

  public Quote of(@Nullable String productId, @Nullable FileUpload upload, ClientAddress from) {
    Product product = jobOnSale(new ProductId(Fields.id("productId", productId)));
    FileUpload file = Fields.required("file", upload);
    limiter.spend(Limit.QUOTES_PER_ADDRESS, from.value());
    String name =
        PlainText.line(
            requireNonNullElse(file.fileName(), "").replaceFirst("(?s).*[/\\\\]", ""), 200);
    Path path = file.filePath();
    Supplier<Quote> quote = () -> freeze(product, name, Manuscript.read(path));
    return desk.forShortDocument(
            () -> Manuscript.isShort(path) ? Optional.of(quote.get()) : Optional.<Quote>empty())
        .orElseGet(() -> desk.inTurn(quote));
  }

  /** A new quote, with nothing left out. */
  public Quote ofWholeText(QuoteId id, ClientAddress from) {
    Quote earlier = quotes.get(id);
    if (!isOpen(earlier)) {
      throw new Refusal(ErrorCode.QUOTE_CLOSED);
    }
    limiter.spend(Limit.QUOTES_PER_ADDRESS, from.value());
    return desk.inTurn(
        () ->
            freeze(
                jobOnSale(earlier.product().id()),
                earlier.fileName(),
                new Manuscript(
                    quotes
                        .manuscriptOf(earlier)
                        .orElseThrow(() -> new Refusal(ErrorCode.QUOTE_CLOSED))
                        .text(),
                    null)));
  }

  public boolean isOpen(Quote quote) {
    return quote.isOpenAt(clock.instant());
  }

  static String sha256Of(String text) {
    return HexFormat.of().formatHex(Bytes.sha256(text.getBytes(UTF_8)));
  }

  private Product jobOnSale(ProductId id) {
    Product product = catalog.getOnSale(id);
    if (!(product.goods() instanceof JobTerms)) {
      throw Refusal.invalid("not_a_job");
    }
    return product;
  }

  private Quote freeze(Product product, String fileName, Manuscript manuscript) {
    if (manuscript.text().length() > LONG_TEXT) {
      limiter.spend(Limit.LONG_QUOTES, "");
    }
    String body = manuscript.body();
    int words = Words.in(body);
    Instant end = clock.instant().plus(LIFETIME);
    Quote quote =
        new Quote(
            new QuoteId("Q" + HexFormat.of().formatHex(RandomTokens.bytes(16))),
            product,
            fileName,
            words,
            sha256Of(body),
            manuscript.cut(),
            Words.in(manuscript.text()) - words,
            Quote.State.QUOTED,
            end,
            null,
            end);
    quotes.add(quote, manuscript.text());
    return quote;
  }

  private boolean sweep() {
    Instant now = clock.instant();
    if (Duration.between(lastSweep, now).abs().compareTo(SWEEP_GAP) < 0) {
      return false;
    }
    boolean more = quotes.dropDueTexts(now);
    lastSweep = more ? Instant.EPOCH : now;
    return more;
  }
}
