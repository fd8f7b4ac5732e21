package dev.latchkey.server.goods.licenses.seats;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Indexes;
import dev.latchkey.protocol.OfflineRequest;
import dev.latchkey.server.goods.licenses.rules.Seat;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.store.Database;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.stream.Stream;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * The requests that seats have had, so that an offline deactivation can be told to be out of date.
 */
@Singleton
final class SeatRequestRepository {
  private final MongoCollection<SeatRequest> requests;
  private final Vault vault;
  private final Clock clock;

  /**
   * A request, as it was first seen.
   *
   * @param id a digest of an offline request; for online activations, the seat's id
   * @param seat the seat that its device held; null for none
   * @param activatedAt null for a deactivation
   */
  public record SeatRequest(
      @BsonId String id, @Nullable String seat, @Nullable Instant activatedAt) {}

  SeatRequestRepository(Database database, Vault vault, Clock clock) {
    this.requests = database.collection("seat_requests", SeatRequest.class);
    this.vault = vault;
    this.clock = clock;
    requests.createIndex(Indexes.ascending("seat"));
  }

  /** For a device that activates online while it still holds its seat. */
  void noteReactivation(Seat seat) {
    SeatRequest latest = new SeatRequest(seat.id(), seat.id(), clock.instant());
    if (!Database.tryInsert(requests, latest)) {
      requests.replaceOne(Filters.eq("_id", seat.id()), latest);
    }
  }

  /** Submitting the same request again, as the download does, is no new activation. */
  void noteActivation(OfflineRequest request, Seat seat) {
    Database.tryInsert(requests, new SeatRequest(digestOf(request), seat.id(), clock.instant()));
  }

  /** The seat that its device held when this deactivation was first submitted. */
  @Nullable String seatAtFirstSubmission(OfflineRequest request, @Nullable Seat held) {
    String id = digestOf(request);
    return Database.insertOrGet(
            requests, id, () -> new SeatRequest(id, held == null ? null : held.id(), null))
        .seat();
  }

  /** When the seat's device last activated. */
  Instant lastActivationOf(Seat seat) {
    return requests.find(Filters.eq("seat", seat.id())).into(new ArrayList<>()).stream()
        .flatMap(request -> Stream.ofNullable(request.activatedAt()))
        .max(Comparator.naturalOrder())
        .orElse(seat.activatedAt());
  }

  private String digestOf(OfflineRequest request) {
    return vault.hash(Purpose.OFFLINE_REQUEST, request.text());
  }
}
