package dev.latchkey.server.goods.licenses.rules;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.sales.catalog.LicenseTerms;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a license is worth now. It starts from the product's terms, and staff can change it.
 *
 * @param state whether it unlocks anything
 * @param seats how many devices may use it
 * @param validThrough the last day of its term; null when it has none, or has not begun
 * @param updatesThrough the last release day that it covers; likewise
 * @param termSet whether {@code validThrough} is final, so that null means perpetual
 * @param allUpdates staff cleared {@code updatesThrough}, so no activation sets it again
 * @param ownFeatures null when it has just its product's
 * @param ownerFreesSeats a device may not free another's seat
 * @param replacedAt when its code was last replaced
 * @param releases when seats were lately freed from elsewhere
 */
public record LicenseStanding(
    State state,
    int seats,
    @Nullable LocalDate validThrough,
    @Nullable LocalDate updatesThrough,
    boolean termSet,
    Boolean allUpdates,
    @Nullable OwnFeatures ownFeatures,
    Boolean ownerFreesSeats,
    @Nullable Instant replacedAt,
    List<Instant> releases) {
  private static final int RELEASES = 3;
  private static final Duration RELEASE_WINDOW = Duration.ofDays(30);

  /** Whether a license unlocks anything. */
  public enum State {
    ACTIVE,
    SUSPENDED,
    REVOKED
  }

  /** {@code latchkey check} and a dry import read older formats without migrating them. */
  public LicenseStanding {
    allUpdates = requireNonNullElse(allUpdates, false);
    ownerFreesSeats = requireNonNullElse(ownerFreesSeats, false);
  }

  public static LicenseStanding fresh(LicenseTerms terms) {
    return new LicenseStanding(
        State.ACTIVE, terms.seats(), null, null, false, false, null, false, null, List.of());
  }

  public int releasesLeft(Instant now) {
    return RELEASES - recentReleases(now).size();
  }

  /** Null unless none is left. */
  public @Nullable Instant nextReleaseAt(Instant now) {
    return releasesLeft(now) > 0 ? null : recentReleases(now).get(0).plus(RELEASE_WINDOW);
  }

  LicenseStanding begunOn(LocalDate day, LicenseTerms terms) {
    return new LicenseStanding(
        state,
        seats,
        termSet ? validThrough : after(day, terms.term()),
        updatesThrough == null && !allUpdates ? after(day, terms.updates()) : updatesThrough,
        true,
        allUpdates,
        ownFeatures,
        ownerFreesSeats,
        replacedAt,
        releases);
  }

  LicenseStanding afterRelease(Instant now) {
    return new LicenseStanding(
        state,
        seats,
        validThrough,
        updatesThrough,
        termSet,
        allUpdates,
        ownFeatures,
        ownerFreesSeats,
        replacedAt,
        Stream.concat(recentReleases(now).stream(), Stream.of(now)).toList());
  }

  /** Null leaves a value as it is. */
  public LicenseStanding adjusted(
      @Nullable Integer newSeats,
      @Nullable LocalDate lastDay,
      boolean perpetual,
      @Nullable LocalDate lastUpdate) {
    return new LicenseStanding(
        state,
        requireNonNullElse(newSeats, seats),
        perpetual ? null : lastDay == null ? validThrough : lastDay,
        lastUpdate == null ? updatesThrough : lastUpdate,
        termSet || perpetual || lastDay != null,
        allUpdates && lastUpdate == null,
        ownFeatures,
        ownerFreesSeats,
        replacedAt,
        releases);
  }

  public LicenseStanding afterReplacement(Instant now) {
    return new LicenseStanding(
        state,
        seats,
        validThrough,
        updatesThrough,
        termSet,
        allUpdates,
        ownFeatures,
        ownerFreesSeats,
        now,
        List.of());
  }

  public LicenseStanding in(State newState) {
    return new LicenseStanding(
        newState,
        seats,
        validThrough,
        updatesThrough,
        termSet,
        allUpdates,
        ownFeatures,
        ownerFreesSeats,
        replacedAt,
        releases);
  }

  public LicenseStanding withOwnerFreesSeats(boolean ownerOnly) {
    return new LicenseStanding(
        state,
        seats,
        validThrough,
        updatesThrough,
        termSet,
        allUpdates,
        ownFeatures,
        ownerOnly,
        replacedAt,
        releases);
  }

  /** Covering every version, whatever its product says. */
  public LicenseStanding withAllUpdates() {
    return new LicenseStanding(
        state,
        seats,
        validThrough,
        null,
        termSet,
        true,
        ownFeatures,
        ownerFreesSeats,
        replacedAt,
        releases);
  }

  public LicenseStanding withOwnFeatures(@Nullable OwnFeatures own) {
    return new LicenseStanding(
        state,
        seats,
        validThrough,
        updatesThrough,
        termSet,
        allUpdates,
        own,
        ownerFreesSeats,
        replacedAt,
        releases);
  }

  public Span term(LicenseTerms terms) {
    return new Span(validThrough, termSet ? null : terms.term());
  }

  public Span updates(LicenseTerms terms) {
    return new Span(updatesThrough, updatesThrough != null || allUpdates ? null : terms.updates());
  }

  LicenseStanding covering(Coverage coverage) {
    Span term = coverage.term();
    return new LicenseStanding(
        state,
        coverage.seats(),
        term.through(),
        coverage.updates().through(),
        term.isEndless()
            ? coverage.begun() || coverage.terms().term() != null
            : term.waiting() == null,
        coverage.updates().isEndless() && coverage.terms().updates() != null,
        ownFeatures,
        ownerFreesSeats,
        replacedAt,
        releases);
  }

  static @Nullable LocalDate after(@Nullable LocalDate day, @Nullable Period period) {
    return day == null || period == null ? null : day.plus(period);
  }

  private List<Instant> recentReleases(Instant now) {
    return releases.stream().filter(at -> now.isBefore(at.plus(RELEASE_WINDOW))).toList();
  }
}
