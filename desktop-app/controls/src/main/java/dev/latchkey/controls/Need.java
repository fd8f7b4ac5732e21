package dev.latchkey.controls;

import dev.latchkey.client.LicenseStatus;
import dev.latchkey.client.Outcome;
import dev.latchkey.client.Problem;
import dev.latchkey.protocol.Offers;
import java.util.Collections;
import java.util.List;

/** What a license lacks, and which of the changes on sale would supply it. */
enum Need {
  TERM(Message.RENEW_HEADING, "term"),
  // A new major version is often sold as an upgrade.
  UPDATES(Message.RENEW_UPDATES, "updates", "upgrade"),
  SEATS(Message.ADD_SEATS, "seats"),
  /** Nothing: its owner is looking at what there is. */
  NONE(Message.CHANGE_HEADING, "term", "updates", "seats", "upgrade");

  final Message heading;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> metBy;

  Need(Message heading, String... metBy) {
    this.heading = heading;
    this.metBy = List.of(metBy);
  }

  static Need of(LicenseStatus status) {
    Problem.Kind problem = status.problem().map(Problem::kind).orElse(null);
    if (problem == Problem.Kind.VERSION_NOT_COVERED) {
      return UPDATES;
    } else if (problem == Problem.Kind.SEATS_EXHAUSTED) {
      return SEATS;
    }
    boolean over = problem == Problem.Kind.LICENSE_EXPIRED || problem == Problem.Kind.GRACE_PERIOD;
    return over || status.termEndsSoon() ? TERM : NONE;
  }

  /** Those of {@code changes} that meet it and can be paid for, in the server's order. */
  Offers among(Offers changes) {
    return new Offers(
        changes.products().stream()
            .filter(
                offer ->
                    !Collections.disjoint(offer.adds(), metBy) && !changes.waysFor(offer).isEmpty())
            .toList(),
        changes.methods(),
        changes.trialDays(),
        changes.ways());
  }

  boolean isMetBy(Outcome<Offers> changes) {
    return changes instanceof Outcome.Success<Offers> found
        && !among(found.value()).products().isEmpty();
  }
}
