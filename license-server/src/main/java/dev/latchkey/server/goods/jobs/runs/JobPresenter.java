package dev.latchkey.server.goods.jobs.runs;

import dev.latchkey.server.goods.jobs.quotes.Quote;
import dev.latchkey.server.goods.jobs.quotes.QuoteRepository;
import dev.latchkey.server.goods.jobs.quotes.QuoteView;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Describes jobs. */
@Singleton
public final class JobPresenter {
  private final JobRepository jobs;
  private final QuoteRepository quotes;
  private final DeliveryService deliveries;
  private final Clock clock;

  JobPresenter(
      JobRepository jobs, QuoteRepository quotes, DeliveryService deliveries, Clock clock) {
    this.jobs = jobs;
    this.quotes = quotes;
    this.deliveries = deliveries;
    this.clock = clock;
  }

  /**
   * With its result, for a caller who has shown that the order is theirs. Empty unless it is paid.
   */
  public Optional<JobView> forBuyer(Order order) {
    if (order.statusAt(clock.instant()) != Order.Status.PAID
        || !order.product().is(Goods.Kind.JOB)) {
      return Optional.empty();
    }
    deliveries.deliver(order);
    return jobs.latestOf(order.no()).map(job -> of(job, jobs.resultOf(job).orElse(null)));
  }

  /** An order's latest run, without its result. */
  public Optional<JobView> of(OrderNo order) {
    return jobs.latestOf(order).map(this::of);
  }

  /** A quote, with the state of its job once it is paid. */
  public QuoteView of(Quote quote) {
    Optional<Job> run = Optional.ofNullable(quote.order()).flatMap(jobs::latestOf);
    return QuoteView.of(quote, run.<Enum<?>>map(Job::state).orElse(quote.stateAt(clock.instant())));
  }

  public List<JobView> needingAttention() {
    return jobs.needingAttention().stream().map(this::of).toList();
  }

  public JobView of(Job job) {
    return of(job, null);
  }

  private JobView of(Job job, @Nullable String result) {
    Quote quote = quotes.get(job.quote());
    return new JobView(
        job.id().value(),
        job.order().value(),
        job.product().value(),
        job.run(),
        EnumNames.name(job.state()),
        quote.fileName(),
        quote.words(),
        quote.sha256(),
        job.percent(),
        job.message() == null || job.message().isEmpty() ? null : job.message(),
        job.failure() == null ? null : EnumNames.name(job.failure()),
        job.needsAttentionAt(clock.instant()),
        job.createdAt(),
        result);
  }
}
