package dev.latchkey.server.goods.jobs.runs;

import dev.latchkey.server.goods.jobs.quotes.Quote;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.catalog.QuoteId;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.time.Duration;
import java.time.Instant;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * One run of a paid order. Running it again makes another, so that no state ever moves back.
 *
 * @param id the order's number and the run's
 * @param order which paid for it
 * @param run from 1
 * @param quote whose text it works on
 * @param product which work
 * @param state where it stands
 * @param createdAt when it was paid for, or asked for again
 * @param claimHash of the secret that its worker was given
 * @param percent as the worker last reported
 * @param message likewise; or why it failed
 * @param failure the kind of failure
 * @param watch set until it is completed, run again or refunded
 * @param lookAt when staff should look at it, if it is still watched
 * @param work what the server still has to do for it
 */
public record Job(
    @BsonId JobId id,
    OrderNo order,
    int run,
    QuoteId quote,
    ProductId product,
    State state,
    Instant createdAt,
    @Nullable String claimHash,
    int percent,
    @Nullable String message,
    @Nullable Failure failure,
    @Nullable Watch watch,
    Instant lookAt,
    @Nullable Work work) {
  /**
   * A paid job that no worker takes, or a claimed one that is silent, for this long has stalled.
   */
  static final Duration PATIENCE = Duration.ofMinutes(30);

  /** It only moves forward. */
  public enum State {
    PAID,
    PROCESSING,
    COMPLETED,
    FAILED
  }

  /** Why there is no result. */
  public enum Failure {
    WORKER,
    STALLED,
    /** The payment came after the text was deleted, or the text does not match its hash. */
    TEXT_GONE,
    /** Another order had paid for the same quote. */
    PAID_TWICE,
    REFUNDED
  }

  /** The mark by which unfinished jobs are found. */
  public enum Watch {
    OPEN
  }

  /** The to-do mark. */
  public enum Work {
    ANNOUNCE
  }

  static Job begin(OrderNo order, int run, Quote quote, @Nullable Failure failure, Instant now) {
    return new Job(
        new JobId(order.value() + "-" + run),
        order,
        run,
        quote.id(),
        quote.product().id(),
        failure == null ? State.PAID : State.FAILED,
        now,
        null,
        0,
        null,
        failure,
        Watch.OPEN,
        failure == null ? now.plus(PATIENCE) : now,
        null);
  }

  /** One that could never be run is due a look from its first moment. */
  boolean neverRan() {
    return failure != null && claimHash == null && lookAt.equals(createdAt);
  }

  boolean needsAttentionAt(Instant now) {
    return watch != null && !now.isBefore(lookAt);
  }
}
