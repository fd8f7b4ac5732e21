package dev.latchkey.server.goods.jobs.quotes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.server.goods.jobs.documents.ExtractedText;
import dev.latchkey.server.goods.jobs.documents.WordCounter;
import dev.latchkey.server.platform.crypto.RandomTokens;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.platform.work.WorkerRegistry;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.catalog.QuoteId;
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
public final class QuoteService {
  private static final Duration LIFETIME = Duration.ofHours(24);
  private static final Duration SWEEP_GAP = Duration.ofMinutes(1);

  /** Anyone may upload, so texts above this size have a limit for the whole shop. */
  private static final int LONG_TEXT = 200_000;

  private final ProductRepository catalog;
  private final QuoteRepository quotes;

  private final LargeDocumentLock documentLock;
  private final RateLimiter limiter;
  private final Clock clock;
  private Instant lastSweep = Instant.EPOCH;

  QuoteService(
      ProductRepository catalog,
      QuoteRepository quotes,
      LargeDocumentLock documentLock,
      RateLimiter limiter,
      Clock clock) {
    this.catalog = catalog;
    this.quotes = quotes;

    this.documentLock = documentLock;
    this.limiter = limiter;
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, WorkerRegistry workers) {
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
    Supplier<Quote> quote = () -> freeze(product, name, ExtractedText.read(path), from);
    return documentLock
        .forShortDocument(
            () -> ExtractedText.isShort(path) ? Optional.of(quote.get()) : Optional.<Quote>empty())
        .orElseGet(() -> documentLock.forLongDocument(quote));
  }

  /** A new quote, with nothing left out. */
  public Quote ofWholeText(QuoteId id, ClientAddress from) {
    Quote earlier = quotes.get(id);
    if (!isOpen(earlier)) {
      throw new Refusal(ErrorCode.QUOTE_CLOSED);
    }
    limiter.spend(Limit.QUOTES_PER_ADDRESS, from.value());
    return documentLock.forLongDocument(
        () ->
            freeze(
                jobOnSale(earlier.product().id()),
                earlier.fileName(),
                new ExtractedText(
                    quotes
                        .textOf(earlier)
                        .orElseThrow(() -> new Refusal(ErrorCode.QUOTE_CLOSED))
                        .text(),
                    null),
                from));
  }

  public boolean isOpen(Quote quote) {
    return quote.isOpenAt(clock.instant());
  }

  public static String sha256Of(String text) {
    return HexFormat.of().formatHex(Bytes.sha256(text.getBytes(UTF_8)));
  }

  private Product jobOnSale(ProductId id) {
    Product product = catalog.getOnSale(id);
    if (!product.is(Goods.Kind.JOB)) {
      throw Refusal.invalid("not_a_job");
    }
    return product;
  }

  private Quote freeze(
      Product product, String fileName, ExtractedText document, ClientAddress from) {
    if (document.text().length() > LONG_TEXT) {
      limiter.spend(Limit.LONG_QUOTES_PER_ADDRESS, from.value());
      limiter.spend(Limit.LONG_QUOTES, "");
    }
    String body = document.body();
    int words = WordCounter.in(body);
    Instant end = clock.instant().plus(LIFETIME);
    Quote quote =
        new Quote(
            new QuoteId("Q" + HexFormat.of().formatHex(RandomTokens.bytes(16))),
            product,
            fileName,
            words,
            sha256Of(body),
            document.cut(),
            WordCounter.in(document.text()) - words,
            Quote.State.QUOTED,
            end,
            null,
            end);
    quotes.add(quote, document.text());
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
