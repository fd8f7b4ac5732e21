package dev.latchkey.server.services.mail;

import static java.util.Objects.requireNonNull;

import dev.latchkey.server.platform.values.Email;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Picks the mail that jumps the queue, because someone is waiting for it. It is only a hint: a mail
 * that is missing here still goes out in its turn.
 */
final class AwaitedMails {
  /** After this, a mail is part of the backlog. */
  static final Duration PATIENCE = Duration.ofHours(1);

  private static final int MOST = 1_000;

  /**
   * The most urgent first, and of those the latest: its reader is still looking at the mailbox, and
   * no earlier burst holds it up. Those that nobody awaits are here for {@link #firstToItsReader}.
   */
  private final NavigableMap<Place, Turn> line =
      new TreeMap<>(
          Comparator.comparing(Place::kind)
              .thenComparing(Place::createdAt, Comparator.reverseOrder())
              .thenComparing(Place::id));

  private @Nullable String retriedEarly;

  /** Retries get only every second turn, or a few bad addresses would stop all other mail. */
  private boolean justFailed;

  /** A mail to claim, if it is due by then. */
  record Next(String id, Instant dueBy) {}

  private record Place(MailKind kind, Instant createdAt, String id, Email to) {
    static Place of(String id, Email to, Instant createdAt) {
      // As precise as the database.
      return new Place(MailKind.of(id), createdAt.truncatedTo(ChronoUnit.MILLIS), id, to);
    }

    static Place of(Mail mail) {
      return of(mail.id(), mail.to(), mail.createdAt());
    }

    boolean isAwaited(Instant now) {
      return kind != MailKind.NOTICE && now.isBefore(createdAt.plus(PATIENCE));
    }
  }

  /** When a mail may go: at its stored {@code dueAt}, unless it is retried early. */
  private record Turn(Instant dueAt, Retry retry) {}

  private enum Retry {
    UNTRIED,
    WHEN_DUE,
    ON_RECOVERY,
    NOW
  }

  /** Keeps what it already knows of the mail. */
  synchronized void add(String id, Email to, Instant createdAt, Instant dueAt) {
    // Never early: a later dueAt may be the lease of another server.
    Retry retry = dueAt.isAfter(createdAt) ? Retry.WHEN_DUE : Retry.UNTRIED;
    line.putIfAbsent(Place.of(id, to, createdAt), new Turn(dueAt, retry));
    trim();
  }

  /** Its turn in the queue has come. */
  synchronized void remove(Mail mail) {
    line.remove(Place.of(mail));
  }

  /** One that failed its early retry has trouble of its own, and waits out its gap. */
  synchronized void failed(Mail mail, Instant dueAt, Instant now) {
    Place place = Place.of(mail);
    if (place.isAwaited(now)) {
      boolean again = mail.id().equals(retriedEarly);
      line.put(place, new Turn(dueAt, again ? Retry.WHEN_DUE : Retry.ON_RECOVERY));
      justFailed = true;
      trim();
    }
  }

  /** The mail server has accepted a mail, so those that failed need not wait out their gaps. */
  synchronized void recovered() {
    line.replaceAll(
        (place, turn) ->
            turn.retry() == Retry.ON_RECOVERY ? new Turn(turn.dueAt(), Retry.NOW) : turn);
  }

  synchronized Optional<Next> poll(Instant now) {
    Optional<Place> chosen =
        ready(now).filter(it -> it.isAwaited(now)).findFirst().map(it -> firstToItsReader(it, now));
    justFailed = false;
    return chosen.map(place -> take(place, now));
  }

  /** One reader's mails tell a story, such as "paid" and then "done". Only a code may cut in. */
  private Place firstToItsReader(Place urgent, Instant now) {
    return ready(now)
        .filter(it -> it.to().equals(urgent.to()))
        .filter(it -> urgent.kind() != MailKind.SIGN_IN || it.kind() == MailKind.SIGN_IN)
        .min(Comparator.comparing(Place::createdAt))
        .orElse(urgent);
  }

  private Stream<Place> ready(Instant now) {
    return line.entrySet().stream()
        .filter(it -> !justFailed || it.getValue().retry() == Retry.UNTRIED)
        .filter(it -> it.getValue().retry() == Retry.NOW || !it.getValue().dueAt().isAfter(now))
        .map(Map.Entry::getKey);
  }

  private Next take(Place place, Instant now) {
    Turn turn = requireNonNull(line.remove(place));
    retriedEarly = turn.retry() == Retry.NOW ? place.id() : null;
    return new Next(place.id(), turn.dueAt().isAfter(now) ? turn.dueAt() : now);
  }

  private void trim() {
    if (line.size() > MOST) {
      line.pollLastEntry();
    }
  }
}
