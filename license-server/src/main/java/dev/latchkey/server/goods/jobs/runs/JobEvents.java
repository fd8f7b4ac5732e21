package dev.latchkey.server.goods.jobs.runs;

import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.services.webhooks.Event;
import dev.latchkey.server.services.webhooks.EventType;
import dev.latchkey.server.services.webhooks.Payload;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A job's webhooks. They leave out the worker's message, which may quote the document. */
final class JobEvents {
  private JobEvents() {}

  /** A job that could never be run only fails. */
  static Event begun(Job job) {
    Job.Failure failure = job.failure();
    return failure != null && job.neverRan()
        ? failed(job, failure, job.createdAt())
        : of(EventType.JOB_CREATED, job, null, job.createdAt());
  }

  static Event completed(Job job, Instant at) {
    return of(EventType.JOB_COMPLETED, job, null, at);
  }

  static Event failed(Job job, Job.Failure failure, Instant at) {
    return of(EventType.JOB_FAILED, job, EnumNames.name(failure), at);
  }

  private static Event of(EventType type, Job job, @Nullable String failure, Instant at) {
    String id = job.id().value();
    return new Event(
        type,
        id,
        at,
        new Payload.OfJob(id, job.order().value(), job.product().value(), job.run(), failure));
  }
}
