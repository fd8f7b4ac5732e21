package dev.latchkey.server.backoffice.imports;

import java.time.Duration;
import java.time.Instant;
import org.bson.codecs.pojo.annotations.BsonId;

/**
 * One import, as any server can show it.
 *
 * @param id sorts by time
 * @param fileName as its sender gave it
 * @param dryRun whether it only reports
 * @param startedAt when it began
 * @param updatedAt when it last made progress
 * @param finished whether the report is final
 * @param report what it has done
 */
public record ImportRun(
    @BsonId String id,
    String fileName,
    boolean dryRun,
    Instant startedAt,
    Instant updatedAt,
    boolean finished,
    ImportReport report) {
  private static final Duration SILENCE = Duration.ofMinutes(2);

  /** Where an import stands. */
  public enum State {
    RUNNING,
    FINISHED,
    /** Its server stopped. Running it again completes it. */
    INTERRUPTED
  }

  State stateAt(Instant now) {
    if (finished) {
      return State.FINISHED;
    }
    return now.isBefore(updatedAt.plus(SILENCE)) ? State.RUNNING : State.INTERRUPTED;
  }

  ImportRun with(ImportReport latest, boolean last, Instant now) {
    return new ImportRun(id, fileName, dryRun, startedAt, now, last, latest);
  }
}
