package dev.latchkey.server.services.mail;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The queued mails that someone is waiting for, in the order in which they jump the queue. It is
 * only a hint: a mail that is missing here still goes out in its turn.
 */
final class AwaitedMails {
  /** After this, a mail is part of the backlog. */
  static final Duration PATIENCE = Duration.ofHours(1);

  private static final int MOST = 1_000;

  private final NavigableMap<Place, Turn> line =
      new TreeMap<>(
          Comparator.comparing(Place::kind)
              .thenComparingLong(Place::order)
              .thenComparing(Place::id));
  private @Nullable String retriedEarly;

  /** A mail to claim, if it is due by then. */
  record Next(String id, Instant dueBy) {}

  private record Place(MailKind kind, Instant createdAt, String id) {
    static Place of(String id, Instant createdAt) {
      // As precise as the database.
      return new Place(MailKind.of(id), createdAt.truncatedTo(ChronoUnit.MILLIS), id);
    }

    /** Of many buyers, the latest is the one who is still looking at the mailbox. */
    long order() {
      return kind == MailKind.GOODS ? -createdAt.toEpochMilli() : createdAt.toEpochMilli();
    }
  }

  /** When a mail may go: at its stored {@code dueAt}, unless it is retried early. */
  private record Turn(Instant dueAt, Retry retry) {}

  private enum Retry {
    WHEN_DUE,
    ON_RECOVERY,
    NOW
  }

  /** Keeps what it already knows of the mail. */
  synchronized void add(String id, Instant createdAt, Instant dueAt) {
    Place place = Place.of(id, createdAt);
    if (place.kind() != MailKind.NOTICE) {
      line.putIfAbsent(place, new Turn(dueAt, Retry.WHEN_DUE));
    }
    if (line.size() > MOST) {
      line.pollLastEntry();
    }
  }

  /** One that failed its early retry has trouble of its own, and must not hold up the rest. */
  synchronized void failed(Mail mail, Instant dueAt) {
    add(mail.id(), mail.createdAt(), dueAt);
    line.replace(
        Place.of(mail.id(), mail.createdAt()),
        new Turn(dueAt, mail.id().equals(retriedEarly) ? Retry.WHEN_DUE : Retry.ON_RECOVERY));
  }

  /** The mail server has accepted a mail, so those that failed need not wait out their gaps. */
  synchronized void recovered() {
    line.replaceAll(
        (place, turn) ->
            turn.retry() == Retry.ON_RECOVERY ? new Turn(turn.dueAt(), Retry.NOW) : turn);
  }

  synchronized Optional<Next> poll(Instant now) {
    for (Iterator<Map.Entry<Place, Turn>> all = line.entrySet().iterator(); all.hasNext(); ) {
      Map.Entry<Place, Turn> entry = all.next();
      Place place = entry.getKey();
      Turn turn = entry.getValue();
      if (place.createdAt().plus(PATIENCE).isBefore(now)) {
        all.remove();
      } else if (!turn.dueAt().isAfter(now) || turn.retry() == Retry.NOW) {
        all.remove();
        retriedEarly = turn.retry() == Retry.NOW ? place.id() : null;
        return Optional.of(new Next(place.id(), turn.dueAt().isAfter(now) ? turn.dueAt() : now));
      }
    }
    return Optional.empty();
  }
}
