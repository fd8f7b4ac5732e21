package dev.latchkey.server.goods.licenses.repository;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.BulkWriteOptions;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.UpdateOneModel;
import com.mongodb.client.model.UpdateOptions;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.Seat;
import dev.latchkey.server.platform.store.BulkOperations;
import dev.latchkey.server.platform.store.Database;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.bson.codecs.pojo.annotations.BsonId;

/**
 * Renewals of floating seats, each in a small document, so that one does not rewrite its license.
 * Only the license says who has a seat: a renewal lengthens a lease there, and never makes one.
 */
@Singleton
public final class LeaseRepository {
  /**
   * A renewal counts only if it is stored this long before the lease would have ended. Whoever
   * finds that lease over has therefore seen the renewal, even with a clock that is a little fast.
   */
  private static final Duration MARGIN = Duration.ofSeconds(2);

  private final MongoCollection<Lease> leases;
  private final Clock clock;

  /** The last renewal of a seat. */
  public record Lease(@BsonId String seat, Instant renewedAt, Instant expiresAt) {}

  LeaseRepository(Database database, Clock clock) {
    this.leases = database.collection("leases", Lease.class);
    this.clock = clock;
  }

  /** The license with every renewal. */
  public License applyAll(License license) {
    return apply(license, seat -> seat.leaseEndsAt() != null);
  }

  /** The ids of the seats whose last renewal outlasts a moment. Some may have been given up. */
  public List<String> seatsRenewedBeyond(Instant moment) {
    return leases.find(Filters.gt("expiresAt", moment)).map(Lease::seat).into(new ArrayList<>());
  }

  /** The license with enough of its renewals for a decision: those of seats that seem to lapse. */
  License applyDue(License license) {
    return apply(license, this::isDue);
  }

  /** False when more than leases differ, or one is nearly over: the license must then be saved. */
  boolean tryRenew(License before, License after) {
    List<License.Renewal> renewals = after.renewalsSince(before);
    if (renewals.isEmpty()) {
      return false;
    }
    leases.bulkWrite(
        renewals.stream().map(renewal -> upsert(renewal.after())).toList(),
        new BulkWriteOptions().ordered(false));
    return renewals.stream().map(License.Renewal::before).noneMatch(this::isDue);
  }

  private boolean isDue(Seat seat) {
    return !seat.isHeldAt(clock.instant().plus(MARGIN));
  }

  private License apply(License license, Predicate<Seat> wanted) {
    List<String> ids = license.seats().stream().filter(wanted).map(Seat::id).toList();
    Map<String, Lease> found =
        BulkOperations.find(leases, "_id", ids).stream()
            .collect(Collectors.toMap(Lease::seat, lease -> lease));
    if (found.isEmpty()) {
      return license;
    }
    return license.withEachSeat(
        seat -> {
          Lease lease = found.get(seat.id());
          return lease == null ? seat : seat.heldUntil(lease.expiresAt(), lease.renewedAt());
        });
  }

  private static UpdateOneModel<Lease> upsert(Seat seat) {
    return new UpdateOneModel<>(
        Filters.eq("_id", seat.id()),
        Updates.combine(
            Updates.max("renewedAt", seat.lastSeenAt()),
            Updates.max("expiresAt", seat.leaseEndsAt())),
        new UpdateOptions().upsert(true));
  }
}
