package dev.latchkey.server.goods.licenses.repository;

import static java.util.function.Predicate.not;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.BulkWriteOptions;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.Sorts;
import com.mongodb.client.model.UpdateOneModel;
import com.mongodb.client.model.Updates;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.store.BatchedReader;
import dev.latchkey.server.platform.store.BatchedWriter;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.services.webhooks.EventOutbox;
import io.vertx.core.Context;
import io.vertx.core.Future;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.bson.conversions.Bson;

/** The stored licenses. */
@Singleton
public final class LicenseRepository {
  // The to-do mark. It is outside the record, since no decision depends on it.
  private static final String FOLLOW_UP = "followUp";
  private static final String OPEN = "OPEN";

  /** The keyed hashes of replaced codes. Outside the record too, so no decision can accept one. */
  private static final String FORMER_CODES = "formerCodeHashes";

  private static final int CACHED_SEATS = 20_000;

  /**
   * By code hash. Their devices ask every few seconds, and decoding 1,000 seats for each would take
   * a core. A copy is used only after the database has confirmed its version.
   */
  private final Cache<String, License> floating =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_SEATS)
          .<String, License>weigher((hash, license) -> license.seats().size() + 2)
          .expireAfterAccess(Duration.ofMinutes(10))
          .build();

  private final LeaseRepository leases;
  private final SeatHistoryRepository seatLog;
  private final MongoCollection<License> licenses;
  private final BatchedReader<String, License> byCodeHash;
  private final BatchedReader<LicenseId, License> byId;
  private final BatchedWriter<License> writes;
  private final Vault vault;
  private final EventOutbox events;
  private final Clock clock;

  LicenseRepository(
      Database database,
      Vault vault,
      LeaseRepository leases,
      SeatHistoryRepository seatLog,
      EventOutbox events,
      Clock clock) {
    this.leases = leases;
    this.seatLog = seatLog;
    this.licenses = database.collection("licenses", License.class);
    this.byCodeHash = new BatchedReader<>(licenses, "codeHash", License::codeHash);
    this.byId = new BatchedReader<>(licenses, "_id", License::id);
    this.writes = new BatchedWriter<>(licenses);
    this.vault = vault;
    this.events = events;
    this.clock = clock;
    licenses.createIndex(Indexes.ascending("codeHash"), new IndexOptions().unique(true));
    licenses.createIndex(Indexes.ascending("owner"));
    licenses.createIndex(Indexes.ascending("seats.device.id"));
    licenses.createIndex(Indexes.ascending("seats.device.name"));
    licenses.createIndex(Indexes.ascending(FOLLOW_UP), new IndexOptions().sparse(true));
    licenses.createIndex(Indexes.ascending(FORMER_CODES), new IndexOptions().sparse(true));
    events.lookIn(licenses);
  }

  public ActivationCode codeOf(License license) {
    return ActivationCode.of(vault.open(Purpose.ACTIVATION_CODE, license.code()));
  }

  /** A license that is not stored yet. */
  public License draft(LicenseId id, ActivationCode code, Email owner, License.Origin origin) {
    return new License(
        id,
        0,
        hashOf(code),
        vault.seal(Purpose.ACTIVATION_CODE, code.text()),
        owner,
        origin,
        LicenseStanding.fresh(origin.terms()),
        List.of(),
        List.of());
  }

  public License insertOrGet(LicenseId id, Supplier<License> make) {
    return Database.insertOrGet(() -> find(id), make, writes::tryInsert);
  }

  public Optional<License> find(LicenseId id) {
    return byId.get(id).map(leases::applyAll);
  }

  /** By a device's id or its exact name. */
  public List<License> onDevice(String text, int limit) {
    return Stream.of("seats.device.id", "seats.device.name")
        .flatMap(
            field ->
                licenses
                    .find(Filters.eq(field, text))
                    .limit(limit)
                    .into(new ArrayList<>())
                    .stream())
        .distinct()
        .map(leases::applyAll)
        .toList();
  }

  /** The license under another code, with no seat taken. */
  public License withCode(License license, ActivationCode code) {
    return new License(
        license.id(),
        license.version(),
        hashOf(code),
        vault.seal(Purpose.ACTIVATION_CODE, code.text()),
        license.owner(),
        license.purchase(),
        license.standing(),
        List.of(),
        license.changes());
  }

  public License get(LicenseId id) {
    return find(id).orElseThrow(() -> new Refusal(ErrorCode.LICENSE_UNKNOWN));
  }

  public Optional<License> byCode(ActivationCode code) {
    String hash = hashOf(code);
    Optional<License> found =
        Optional.ofNullable(floating.getIfPresent(hash))
            .filter(this::isCurrent)
            .map(leases::applyDue)
            .or(() -> byCodeHash.get(hash).map(leases::applyAll));
    if (found.filter(License::isFloating).isPresent()) {
      floating.put(hash, found.get());
    } else {
      floating.invalidate(hash);
    }
    return found;
  }

  /** For staff's search only: the license that had this code until it was replaced. */
  public Optional<License> byFormerCode(ActivationCode code) {
    return Database.one(licenses, Filters.eq(FORMER_CODES, hashOf(code)));
  }

  /** Cheaper than {@link #byCode}, but a floating license may be out of date. */
  public Optional<License> glanceByCode(ActivationCode code) {
    String hash = hashOf(code);
    return Optional.ofNullable(floating.getIfPresent(hash)).or(() -> byCodeHash.get(hash));
  }

  /** As {@link #byCode} for an event loop, but only for a license with fixed seats. */
  public <R> Future<R> fixedByCode(
      ActivationCode code, Context loop, Function<Optional<License>, R> use) {
    String hash = hashOf(code);
    return floating.getIfPresent(hash) != null
        ? Future.succeededFuture(use.apply(Optional.empty()))
        : byCodeHash.find(hash, loop, found -> use.apply(found.filter(not(License::isFloating))));
  }

  /** Asks for a change, since the answer is then as a rule empty. No license is ever deleted. */
  private boolean isCurrent(License copy) {
    return licenses
            .withDocumentClass(BsonDocument.class)
            .find(Filters.and(Filters.eq("_id", copy.id()), Filters.ne("version", copy.version())))
            .projection(Projections.include("_id"))
            .first()
        == null;
  }

  /** Newest first. */
  public List<License> ownedBy(Email owner, int limit) {
    return licenses
        .find(Filters.eq("owner", owner))
        .sort(Sorts.descending("purchase.issuedAt"))
        .limit(limit)
        .map(leases::applyAll)
        .into(new ArrayList<>());
  }

  public boolean hasOneBefore(Email owner, Instant moment) {
    return Database.one(
            licenses,
            Filters.and(Filters.eq("owner", owner), Filters.lt("purchase.issuedAt", moment)))
        .isPresent();
  }

  /** Stores a decision's outcome. False when the license has changed since it was read. */
  public boolean trySave(License before, License changed) {
    return trySave(before, changed, Updates.combine());
  }

  /** With an update of fields that are outside the record. */
  boolean trySave(License before, License changed, Bson also) {
    if (leases.tryRenew(before, changed)) {
      floating.put(changed.codeHash(), changed);
      return true;
    }

    Bson save =
        versioned(
            also,
            Updates.set("purchase", changed.purchase()),
            Updates.set("seats", changed.seats()),
            Updates.set("standing", changed.standing()),
            Updates.set("changes", changed.changes()),
            Updates.set("code", changed.code()),
            Updates.set("codeHash", changed.codeHash()));
    boolean replaced = !changed.codeHash().equals(before.codeHash());
    if (replaced) {
      save = Updates.combine(save, Updates.addToSet(FORMER_CODES, before.codeHash()));
    }
    if (replaced || changed.isRevoked() != before.isRevoked()) {
      save = Updates.combine(save, Updates.set(FOLLOW_UP, OPEN));
    }
    Bson told = events.along(save, () -> LicenseEvents.between(before, changed, clock.instant()));
    if (licenses.updateOne(unchanged(changed), told).getMatchedCount() == 0) {
      return false;
    }
    floating.invalidate(before.codeHash());
    if (changed.isFloating()) {
      floating.put(changed.codeHash(), changed.nextVersion());
    }
    seatLog.record(before, changed);
    return true;
  }

  /**
   * Licenses that were revoked or given a new code, with work that a crash may have left undone.
   */
  public List<License> awaitingFollowUp(int limit) {
    return licenses.find(Filters.eq(FOLLOW_UP, OPEN)).limit(limit).into(new ArrayList<>());
  }

  /** The mark stays if the code or the state has changed again. */
  public void finishFollowUp(License license) {
    licenses.updateOne(
        Filters.and(
            Filters.eq("_id", license.id()),
            Filters.eq("codeHash", license.codeHash()),
            Filters.eq("standing.state", license.standing().state())),
        Updates.unset(FOLLOW_UP));
  }

  public void changeOwner(LicenseId id, Email owner) {
    licenses.updateOne(Filters.eq("_id", id), versioned(Updates.set("owner", owner)));
  }

  /** False when the license has changed since it was read. */
  public boolean tryClaim(License read, Email owner) {
    Bson claim =
        events.along(
            versioned(Updates.set("owner", owner)),
            () -> List.of(LicenseEvents.claimed(read, owner, clock.instant())));
    return licenses.updateOne(unchanged(read), claim).getMatchedCount() == 1;
  }

  /** Leaves the versions alone: no decision depends on it, so it should not make one start over. */
  void markSeen(List<LastSeenWriter.SeenSeat> seats, Instant now) {
    licenses.bulkWrite(
        seats.stream()
            .map(
                seen ->
                    new UpdateOneModel<License>(
                        Filters.and(
                            Filters.eq("_id", seen.license()),
                            Filters.eq("seats.id", seen.seatId())),
                        Updates.set("seats.$.lastSeenAt", now)))
            .toList(),
        new BulkWriteOptions().ordered(false));
  }

  static Bson unchanged(License read) {
    return Filters.and(Filters.eq("_id", read.id()), Filters.eq("version", read.version()));
  }

  static Bson versioned(Bson... changes) {
    return Updates.combine(Updates.combine(changes), Updates.inc("version", 1L));
  }

  private String hashOf(ActivationCode code) {
    return vault.hash(Purpose.ACTIVATION_CODE, code.canonical());
  }
}
