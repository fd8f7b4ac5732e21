package dev.latchkey.server.sales.accounts;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * An account.
 *
 * @param id derived from its handle
 * @param handle what it is known by
 * @param createdAt when it was first used
 * @param returning its device had an account before, which has had the free credits
 * @param mergedInto the account that took its place
 * @param mergedBy the id of the license that made that merge, by a seat or by being joined
 * @param absorbed the latest accounts that were merged into it
 * @param exemption set while it is on the whitelist
 */
public record Account(
    @BsonId AccountId id,
    Handle handle,
    Instant createdAt,
    boolean returning,
    @Nullable AccountId mergedInto,
    @Nullable String mergedBy,
    List<AccountId> absorbed,
    @Nullable Exemption exemption) {
  /** Who put an account on the whitelist, and why. */
  public record Exemption(String by, String reason, Instant at) {}

  /** Its own id, and those that it absorbed. */
  public List<AccountId> allIds() {
    return Stream.concat(Stream.of(id), absorbed.stream()).toList();
  }

  /** Whether no person has put their name to it, so that it may be merged into theirs. */
  public boolean isNameless() {
    return handle.kind() == Handle.Kind.DEVICE || handle.kind() == Handle.Kind.LICENSE;
  }
}
