package dev.latchkey.server.sales.accounts;

import dev.latchkey.server.platform.values.Email;
import java.time.Instant;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * A device or a browser that is signed in to an account.
 *
 * @param tokenHash of its bearer token
 * @param account which
 * @param proof what it showed
 * @param licenseOwner whose license it showed, if it did
 * @param seat which seat of that license
 * @param expiresAt null for an anonymous device, whose token is its only way in
 */
public record AccountSession(
    @BsonId String tokenHash,
    AccountId account,
    Handle.Kind proof,
    @Nullable Email licenseOwner,
    @Nullable SeatProof seat,
    @Nullable Instant expiresAt) {

  /** What a session may do with its account. */
  public enum Scope {
    /** Read, spend and buy. A license is shared by a team, so its devices get no more. */
    SEAT,
    /** Also cancel a plan, and buy codes that lead to the account. */
    OWNER
  }

  /** The id of the license that it showed, if it did. */
  public @Nullable String license() {
    return seat == null ? null : seat.license();
  }

  public Scope scope() {
    return proof == Handle.Kind.LICENSE ? Scope.SEAT : Scope.OWNER;
  }

  /**
   * Whether its account may be merged into the one that {@code handle} names. A license is shared
   * by a team, so only its owner may take its credits along.
   */
  boolean mayJoin(Handle handle) {
    return proof == Handle.Kind.DEVICE
        || (licenseOwner != null && handle.equals(Handle.of(licenseOwner)));
  }
}
