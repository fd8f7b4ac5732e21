package dev.latchkey.server.backoffice.backup;

import dev.latchkey.embeddedstore.file.Damage;
import java.time.Instant;
import java.util.List;

/**
 * A backup that was read or written to its end.
 *
 * @param createdAt when it was begun
 * @param documents how many it has
 * @param lacking the damage that kept records of the store out of it
 * @param files those that its releases name
 */
public record BackupSummary(
    Instant createdAt, long documents, List<Damage> lacking, List<ListedFile> files) {
  public boolean isComplete() {
    return lacking.isEmpty();
  }
}
