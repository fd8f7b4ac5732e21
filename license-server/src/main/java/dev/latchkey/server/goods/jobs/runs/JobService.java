package dev.latchkey.server.goods.jobs.runs;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.jobs.documents.ExtractedText;
import dev.latchkey.server.goods.jobs.quotes.LargeDocumentLock;
import dev.latchkey.server.goods.jobs.quotes.Quote;
import dev.latchkey.server.goods.jobs.quotes.QuoteRepository;
import dev.latchkey.server.goods.jobs.quotes.QuoteService;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.RandomTokens;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Hands jobs to the vendor's workers, and takes their reports. */
@Singleton
public final class JobService {
  private final JobRepository jobs;
  private final QuoteRepository quotes;
  private final OrderRepository orders;
  private final LargeDocumentLock documentLock;
  private final Vault vault;
  private final Clock clock;

  JobService(
      JobRepository jobs,
      QuoteRepository quotes,
      OrderRepository orders,
      LargeDocumentLock documentLock,
      Vault vault,
      Clock clock) {
    this.jobs = jobs;
    this.quotes = quotes;
    this.orders = orders;
    this.documentLock = documentLock;
    this.vault = vault;
    this.clock = clock;
  }

  /** A job for one worker: the secret that its reports need, and the billed text. */
  public record Claimed(
      String id,
      String claim,
      String productId,
      String fileName,
      int words,
      String sha256,
      String text) {
    @Override
    public String toString() {
      return id;
    }
  }

  public Optional<Claimed> claimNext(@Nullable ProductId product) {
    for (Job job : jobs.waiting(product)) {
      Optional<Claimed> won = claim(job.id());
      if (won.isPresent()) {
        return won;
      }
    }
    return Optional.empty();
  }

  /** Empty when another worker has it, or it cannot be run. */
  public Optional<Claimed> claim(JobId id) {
    return jobs.get(id).state() == Job.State.PAID
        ? documentLock.forPaidJob(() -> take(id))
        : Optional.empty();
  }

  public Job progress(JobId id, String claim, int percent, String message) {
    return jobs.progress(held(id, claim).id(), percent, message).orElseThrow(JobService::taken);
  }

  /** A repeat changes nothing, like one of {@link #fail}. */
  public Job complete(JobId id, String claim, String result) {
    if (held(id, claim).state() == Job.State.PROCESSING) {
      jobs.complete(id, result);
    }
    return Optional.of(jobs.get(id))
        .filter(job -> job.state() == Job.State.COMPLETED)
        .orElseThrow(JobService::taken);
  }

  public Job fail(JobId id, String claim, String reason) {
    jobs.fail(held(id, claim).id(), Job.Failure.WORKER, reason);
    return Optional.of(jobs.get(id))
        .filter(job -> job.failure() == Job.Failure.WORKER)
        .orElseThrow(JobService::taken);
  }

  /** For staff. The stalled worker's reports count no more. Each step can be repeated. */
  public Job runAgain(JobId id) {
    Job old = jobs.get(id);
    Quote quote = quotes.get(old.quote());
    if (!old.needsAttentionAt(clock.instant()) || isRefunded(old)) {
      throw Refusal.invalid("run_again");
    }
    if (documentLock.forPaidJob(() -> billedText(quote).isEmpty())) {
      throw Refusal.invalid("text_gone");
    }
    jobs.fail(id, Job.Failure.STALLED, "");
    if (jobs.get(id).state() == Job.State.COMPLETED) {
      throw Refusal.invalid("run_again");
    }
    Job next = jobs.add(Job.begin(old.order(), old.run() + 1, quote, null, clock.instant()));
    jobs.stopWatching(id);
    return next;
  }

  private Optional<Claimed> take(JobId id) {
    Secret claim = RandomTokens.next();
    Job job = jobs.claim(id, hashOf(claim.reveal())).orElse(null);
    if (job == null) {
      return Optional.empty();
    }
    // A refund may have come just as the job was made.
    if (isRefunded(job)) {
      jobs.fail(id, Job.Failure.REFUNDED, "");
      jobs.stopWatching(id);
      return Optional.empty();
    }
    Quote quote = quotes.get(job.quote());
    Optional<String> text = billedText(quote);
    if (text.isEmpty()) {
      jobs.fail(id, Job.Failure.TEXT_GONE, "");
    }
    return text.map(
        found ->
            new Claimed(
                id.value(),
                claim.reveal(),
                job.product().value(),
                quote.fileName(),
                quote.words(),
                quote.sha256(),
                found));
  }

  private Optional<String> billedText(Quote quote) {
    return quotes
        .textOf(quote)
        .map(ExtractedText::body)
        .filter(text -> QuoteService.sha256Of(text).equals(quote.sha256()));
  }

  private boolean isRefunded(Job job) {
    return orders.get(job.order()).refundedAt() != null;
  }

  private Job held(JobId id, String claim) {
    Job job = jobs.get(id);
    if (!hashOf(claim).equals(job.claimHash())) {
      throw taken();
    }
    return job;
  }

  private String hashOf(String claim) {
    return vault.hash(Purpose.JOB_CLAIM, claim);
  }

  public static Refusal taken() {
    return new Refusal(ErrorCode.JOB_TAKEN);
  }
}
