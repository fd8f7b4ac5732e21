package dev.latchkey.server.sales.orders.repository;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Sorts;
import com.mongodb.client.model.Updates;
import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.store.BatchedWriter;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.sales.orders.model.Notice;
import dev.latchkey.server.sales.orders.model.NoticeOutcome;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Verdict;
import dev.latchkey.server.sales.payments.GatewayId;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.bson.conversions.Bson;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Records every notice. */
@Singleton
public final class NoticeRepository {
  private static final Logger LOG = Logger.getLogger(NoticeRepository.class);

  private final MongoCollection<Notice> notices;
  private final BatchedWriter<Notice> writes;
  private final Clock clock;
  private final MeterRegistry metrics;

  NoticeRepository(Database database, Clock clock, MeterRegistry metrics) {
    this.notices = database.collection("notices", Notice.class);
    this.writes = new BatchedWriter<>(notices);
    this.clock = clock;
    this.metrics = metrics;
    notices.createIndex(Indexes.ascending("orderNo"));
    notices.createIndex(Indexes.ascending("verdict", "at"));
    notices.createIndex(Indexes.ascending("at"));
    notices.createIndex(Indexes.ascending("open", "at"));
  }

  /**
   * Copies are counted instead of stored: every buyer holds a signed notice, and could fill the
   * disk with it.
   */
  public void recordGenuine(
      GatewayId gateway, NoticeOutcome outcome, @Nullable ClientAddress from, String content) {
    String reference = outcome.order() == null ? null : outcome.order().value();
    String fact =
        String.join(
            " ",
            gateway.value(),
            String.valueOf(reference),
            outcome.verdict().name(),
            outcome.fact(),
            from == null ? "asked" : "told");
    record(
        Bytes.toBase64Url(Bytes.sha256(fact.getBytes(UTF_8))),
        gateway,
        reference,
        outcome.verdict(),
        from,
        content);
  }

  public void recordUnverified(
      GatewayId gateway,
      @Nullable String reference,
      Verdict verdict,
      ClientAddress from,
      String content) {
    record(UUID.randomUUID().toString(), gateway, reference, verdict, from, content);
  }

  private void record(
      String id,
      GatewayId gateway,
      @Nullable String reference,
      Verdict verdict,
      @Nullable ClientAddress from,
      String content) {
    OrderNo orderNo = reference == null ? null : new OrderNo(PlainText.line(reference, 64));
    if (!writes.tryInsert(
        new Notice(
            id,
            clock.instant(),
            gateway,
            orderNo,
            verdict,
            from,
            PlainText.line(content, 1_500),
            1,
            verdict.needsAttention() ? verdict : null))) {
      notices.updateOne(Filters.eq("_id", id), Updates.inc("copies", 1));
      return;
    }
    metrics
        .counter("latchkey.notices", "gateway", gateway.value(), "verdict", verdict.name())
        .increment();
    boolean fine = !verdict.needsAttention() && verdict != Verdict.SECOND_PAYMENT;
    LOG.logf(
        fine ? Logger.Level.INFO : Logger.Level.WARN,
        "Notice from %s for order %s: %s",
        gateway.value(),
        orderNo == null ? "?" : orderNo.value(),
        verdict);
  }

  /** The newest 100. */
  public List<Notice> find(@Nullable OrderNo orderNo, @Nullable Verdict verdict) {
    Bson filter =
        Filters.and(
            orderNo == null ? Filters.empty() : Filters.eq("orderNo", orderNo),
            verdict == null ? Filters.empty() : Filters.eq("verdict", verdict));
    return newest(filter, 100);
  }

  /** The newest 100. */
  public List<Notice> about(List<OrderNo> orders) {
    return newest(Filters.in("orderNo", orders), 100);
  }

  /** The newest 10. */
  public List<Notice> undismissed(Verdict verdict) {
    return newest(Filters.eq("open", verdict), 10);
  }

  /** Whether a gateway has ever reached this server with a payment. */
  public boolean hasHeardOfAPayment() {
    return Stream.of(Verdict.PAID, Verdict.REPEATED)
        .anyMatch(
            verdict ->
                Database.one(
                        notices,
                        Filters.and(Filters.eq("verdict", verdict), Filters.exists("from")))
                    .isPresent());
  }

  public void dismiss(Verdict verdict, Instant until) {
    notices.updateMany(
        Filters.and(Filters.eq("open", verdict), Filters.lte("at", until)), Updates.unset("open"));
  }

  private List<Notice> newest(Bson filter, int limit) {
    return notices.find(filter).sort(Sorts.descending("at")).limit(limit).into(new ArrayList<>());
  }
}
