package dev.latchkey.server.goods.jobs.runs;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.FindOneAndUpdateOptions;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.ReturnDocument;
import com.mongodb.client.model.Sorts;
import com.mongodb.client.model.Updates;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Sealed;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.store.KeyedBatcher;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.services.webhooks.EventOutbox;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.bson.BsonDocument;
import org.bson.codecs.pojo.annotations.BsonId;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** The stored jobs and their results. Each change of state is one conditional update. */
@Singleton
public final class JobRepository {
  private static final FindOneAndUpdateOptions AFTER =
      new FindOneAndUpdateOptions().returnDocument(ReturnDocument.AFTER);
  private static final Bson UNFINISHED = Filters.in("state", Job.State.PAID, Job.State.PROCESSING);

  private final MongoCollection<Job> jobs;
  private final MongoCollection<Result> results;
  private final KeyedBatcher<JobId, JobId, Optional<String>> resultReads =
      new KeyedBatcher<>(this::readResult);
  private final Vault vault;
  private final Clock clock;
  private final EventOutbox events;

  /** What a worker made, encrypted. It counts only once its job is completed. */
  public record Result(@BsonId JobId id, Sealed text) {}

  JobRepository(Database database, Vault vault, Clock clock, EventOutbox events) {
    this.jobs = database.collection("jobs", Job.class);
    this.results = database.collection("job_results", Result.class);
    this.vault = vault;
    this.clock = clock;
    this.events = events;
    jobs.createIndex(Indexes.ascending("order"));
    jobs.createIndex(Indexes.ascending("state", "createdAt"));
    jobs.createIndex(Indexes.ascending("watch"), new IndexOptions().sparse(true));
    jobs.createIndex(Indexes.ascending("work"), new IndexOptions().sparse(true));
    events.lookIn(jobs);
  }

  public Job get(JobId id) {
    return Database.byId(jobs, id).orElseThrow(() -> new Refusal(ErrorCode.JOB_UNKNOWN));
  }

  public Optional<Job> latestOf(OrderNo order) {
    return Optional.ofNullable(
        jobs.find(Filters.eq("order", order)).sort(Sorts.descending("run")).first());
  }

  /** The oldest 100 that no worker has. */
  public List<Job> waiting(@Nullable ProductId product) {
    return jobs.find(
            Filters.and(
                Filters.eq("state", Job.State.PAID),
                product == null ? Filters.empty() : Filters.eq("product", product)))
        .sort(Sorts.ascending("createdAt"))
        .limit(100)
        .into(new ArrayList<>());
  }

  /** Up to 100 that have stalled or failed. */
  List<Job> needingAttention() {
    return jobs.find(
            Filters.and(
                Filters.eq("watch", Job.Watch.OPEN), Filters.lte("lookAt", clock.instant())))
        .limit(100)
        .into(new ArrayList<>());
  }

  Optional<Job> unannounced() {
    return Database.one(jobs, Filters.eq("work", Job.Work.ANNOUNCE));
  }

  Job add(Job job) {
    return Database.insertOrGet(
        () -> Database.byId(jobs, job.id()),
        () -> job,
        fresh ->
            Database.tryInsert(
                jobs.withDocumentClass(BsonDocument.class),
                events.carrying(jobs, fresh, JobEvents.begun(fresh))));
  }

  /** Of any number of callers, one gets it. */
  Optional<Job> claim(JobId id, String claimHash) {
    return update(
        id,
        Filters.eq("state", Job.State.PAID),
        Updates.set("state", Job.State.PROCESSING),
        Updates.set("claimHash", claimHash),
        heardFrom());
  }

  Optional<Job> progress(JobId id, int percent, String message) {
    return update(
        id,
        Filters.eq("state", Job.State.PROCESSING),
        Updates.max("percent", percent),
        Updates.set("message", message),
        heardFrom());
  }

  /** The first result stands. */
  Optional<Job> complete(JobId id, String result) {
    Database.insertOrGet(results, id, () -> new Result(id, vault.seal(Purpose.DOCUMENT, result)));
    return update(
        id,
        Filters.eq("state", Job.State.PROCESSING),
        Updates.set("state", Job.State.COMPLETED),
        Updates.set("percent", 100),
        Updates.unset("message"),
        Updates.unset("watch"),
        Updates.set("work", Job.Work.ANNOUNCE));
  }

  /**
   * The buyer is told, unless staff ended it: a refund has its own mail, and so has the next run.
   */
  Optional<Job> fail(JobId id, Job.Failure failure, String message) {
    boolean byStaff = failure == Job.Failure.REFUNDED || failure == Job.Failure.STALLED;
    return update(
        id,
        UNFINISHED,
        events.along(
            Updates.set("state", Job.State.FAILED),
            () -> List.of(JobEvents.failed(get(id), failure, clock.instant()))),
        Updates.set("failure", failure),
        byStaff ? Updates.unset("work") : Updates.set("work", Job.Work.ANNOUNCE),
        Updates.set("message", message),
        Updates.set("lookAt", clock.instant()));
  }

  void stopWatching(JobId id) {
    update(id, Filters.empty(), Updates.unset("watch"));
  }

  void announced(JobId id) {
    update(id, Filters.empty(), Updates.unset("work"));
  }

  Optional<String> resultOf(Job job) {
    return job.state() == Job.State.COMPLETED
        ? resultReads.ask(job.id(), job.id())
        : Optional.empty();
  }

  /** Callers who ask together share one copy, since each can take megabytes. */
  private List<Optional<String>> readResult(List<JobId> sameJob) {
    return Collections.nCopies(
        sameJob.size(),
        Database.byId(results, sameJob.get(0))
            .map(result -> vault.open(Purpose.DOCUMENT, result.text())));
  }

  private Bson heardFrom() {
    return Updates.set("lookAt", clock.instant().plus(Job.PATIENCE));
  }

  private Optional<Job> update(JobId id, Bson condition, Bson... changes) {
    return Optional.ofNullable(
        jobs.findOneAndUpdate(
            Filters.and(Filters.eq("_id", id), condition), Updates.combine(changes), AFTER));
  }
}
