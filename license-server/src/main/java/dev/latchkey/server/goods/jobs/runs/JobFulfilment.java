package dev.latchkey.server.goods.jobs.runs;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.jobs.quotes.Quote;
import dev.latchkey.server.goods.jobs.quotes.QuoteRepository;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.work.WorkerRegistry;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.QuoteId;
import dev.latchkey.server.sales.catalog.QuotedJob;
import dev.latchkey.server.sales.orders.checkout.OrderSettings;
import dev.latchkey.server.sales.orders.checkout.OrderTokenService;
import dev.latchkey.server.sales.orders.delivery.Fulfilment;
import dev.latchkey.server.sales.orders.delivery.Grant;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.PurchaseRequest;
import dev.latchkey.server.sales.orders.model.Selection;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.services.mail.MailContent;
import dev.latchkey.server.services.mail.MailLink;
import dev.latchkey.server.services.mail.Outbox;
import dev.latchkey.server.services.mail.ShortMailComposer;
import dev.latchkey.server.services.mail.wording.MailType;
import dev.latchkey.server.services.webhooks.WebhookPublisher;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Sells one run for each paid order, and tells the buyer when it is done or has failed. */
@Singleton
final class JobFulfilment implements Fulfilment {
  /** After a run is over, so that a question about the result can be looked into. */
  private static final Duration TEXT_KEPT = Duration.ofDays(30);

  private final QuoteRepository quotes;
  private final JobRepository jobs;
  private final OrderRepository orders;
  private final OrderTokenService tokens;
  private final OrderSettings settings;
  private final ShortMailComposer notes;
  private final Outbox outbox;
  private final Clock clock;
  private final WebhookPublisher webhooks;

  JobFulfilment(
      QuoteRepository quotes,
      JobRepository jobs,
      OrderRepository orders,
      OrderTokenService tokens,
      OrderSettings settings,
      ShortMailComposer notes,
      Outbox outbox,
      Clock clock,
      WebhookPublisher webhooks) {
    this.quotes = quotes;
    this.jobs = jobs;
    this.orders = orders;
    this.tokens = tokens;
    this.settings = settings;
    this.notes = notes;
    this.outbox = outbox;
    this.clock = clock;
    this.webhooks = webhooks;
  }

  void start(@Observes StartupEvent event, WorkerRegistry workers) {
    workers.create("jobs", 1).start(this::announceNext);
  }

  @Override
  public Goods.Kind kind() {
    return Goods.Kind.JOB;
  }

  @Override
  public Resolved resolve(Product product, Selection selection, @Nullable ClientAddress from) {
    Quote quote = quotes.get(Fields.required("quoteId", selection.quote()));
    if (!quote.product().id().equals(product.id())) {
      throw Refusal.invalid("other_product");
    }
    return Resolved.of(quote.asProduct());
  }

  @Override
  public void check(Product product, PurchaseRequest purchase) {
    QuoteId id = quoteOf(product);
    Instant now = clock.instant();
    if (!quotes.get(id).isOpenAt(now)
        || !quotes.markPaying(id, now.plus(settings.lifetime().multipliedBy(2)))) {
      throw new Refusal(ErrorCode.QUOTE_CLOSED);
    }
  }

  @Override
  public Grant grant(Order order) {
    Optional<Job> made = jobs.latestOf(order.no());
    if (made.isEmpty()) {
      Quote quote = quotes.markPaid(quoteOf(order.product()), order.no());
      OrderNo holder = quote.order();
      if (holder != null && !holder.equals(order.no()) && orders.get(holder).isWithdrawn()) {
        quote = quotes.passOn(quote.id(), holder, order.no());
      }
      Job.Failure failure = quote.order() == null ? Job.Failure.TEXT_GONE : Job.Failure.PAID_TWICE;
      jobs.add(
          Job.begin(
              order.no(),
              1,
              quote,
              order.no().equals(quote.order()) ? null : failure,
              clock.instant()));
    } else if (order.work() == Order.Work.DELIVER) {
      // A crash may have come between making it and telling.
      webhooks.emit(JobEvents.begun(made.get()));
    }
    return Grant.NO_CODE;
  }

  @Override
  public MailContent mailFor(Order order) {
    // A run that fails later has a mail of its own, which the first mail must not repeat.
    return mailAbout(
        order,
        jobs.latestOf(order.no())
            .filter(
                job ->
                    order.work() != Order.Work.DELIVER || job.failure() == null || job.neverRan())
            .orElse(null));
  }

  /**
   * A job has no address of its own. The old one is told, since the new one can read the result.
   */
  @Override
  public boolean followEmail(Order order, Email corrected) {
    if (!corrected.equals(order.email())) {
      tellOldAddress(order);
    }
    return false;
  }

  private void tellOldAddress(Order order) {
    Texts texts = new Texts(order.lang());
    // Not under the order's topic, whose mails to the old address are withdrawn.
    outbox.enqueue(
        "moved-" + UUID.randomUUID(),
        order.email().value(),
        order.email(),
        notes.write(
            new ShortMailComposer.Note(
                MailType.PROBLEM,
                texts,
                texts.get("job.mail.moved.subject"),
                texts.get("job.mail.moved"),
                null,
                List.of(texts.get("mail.order", order.no().value())),
                null)));
  }

  @Override
  public void takeBack(Order order) {
    if (order.refundedAt() != null) {
      Job job = jobs.latestOf(order.no()).orElseThrow();
      jobs.fail(job.id(), Job.Failure.REFUNDED, "");
      jobs.stopWatching(job.id());
      scheduleTextDeletion(job);
    }
  }

  @Override
  public boolean isLive(Order order) {
    return true;
  }

  private boolean announceNext() {
    Optional<Job> ended = jobs.unannounced();
    ended.ifPresent(
        job -> {
          Order order = orders.get(job.order());
          boolean completed = job.state() == Job.State.COMPLETED;
          if (completed || order.refundedAt() == null) {
            outbox.enqueue(
                "job-" + job.id().value(),
                order.no().value(),
                order.email(),
                mailAbout(order, job));
          }
          if (completed) {
            webhooks.emit(JobEvents.completed(job, clock.instant()));
            scheduleTextDeletion(job);
          }
          jobs.announced(job.id());
        });
    return ended.isPresent();
  }

  private MailContent mailAbout(Order order, @Nullable Job job) {
    Texts texts = new Texts(order.lang());
    Job.Failure failure = job == null ? null : job.failure();
    List<String> more = new ArrayList<>();
    boolean done = job != null && job.state() == Job.State.COMPLETED;
    String key = done ? "job.mail.done" : "job.mail.paid";
    if (failure != null) {
      key = "job.mail.failed";
      more.add(texts.of("job.failure", EnumNames.name(failure)));
    }
    more.add(texts.get("mail.order", order.no().value()));
    more.add(texts.get("job.mail.link"));
    return notes.write(
        new ShortMailComposer.Note(
            failure != null ? MailType.PROBLEM : done ? MailType.JOB_DONE : MailType.JOB_PAID,
            texts,
            texts.get(key + ".subject", texts.of(order.product().name())),
            texts.get(key, quotes.get(quoteOf(order.product())).fileName()),
            null,
            more,
            new MailLink(
                texts.get(done ? "job.see_result" : "mail.see_order"), tokens.linkTo(order.no()))));
  }

  /** Not for a second payment's job: the text belongs to the order that paid first. */
  private void scheduleTextDeletion(Job job) {
    if (job.order().equals(quotes.get(job.quote()).order())) {
      quotes.dropTextAt(job.quote(), clock.instant().plus(TEXT_KEPT));
    }
  }

  private static QuoteId quoteOf(Product product) {
    return ((QuotedJob) product.goods()).quote();
  }
}
