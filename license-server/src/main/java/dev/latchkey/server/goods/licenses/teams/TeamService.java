package dev.latchkey.server.goods.licenses.teams;

import static java.util.Objects.requireNonNull;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.licenses.issuing.LicenseChangeService;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseDecision;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.rules.LicenseRules;
import dev.latchkey.server.goods.licenses.seats.ReleaseLimitFormatter;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.function.UnaryOperator;

/** An owner's changes to the seats of a license. Anyone else's license is unknown here. */
@Singleton
public final class TeamService {
  public static final int MAX_NAME_LENGTH = 60;

  private final LicenseRepository licenses;
  private final LicenseChangeService changes;
  private final Clock clock;
  private final ReleaseLimitFormatter limit;

  TeamService(
      LicenseRepository licenses,
      LicenseChangeService changes,
      Clock clock,
      ReleaseLimitFormatter limit) {
    this.licenses = licenses;
    this.changes = changes;
    this.clock = clock;
    this.limit = limit;
  }

  public License get(LicenseId id, Email owner) {
    return owned(licenses.get(id), owner);
  }

  public License freeSeat(LicenseId id, Email owner, String seatId) {
    return change(
        id,
        owner,
        license -> {
          LicenseDecision decision = LicenseRules.freeSeatAsOwner(license, seatId, clock.instant());
          if (decision instanceof LicenseDecision.Refused refused) {
            throw limit.refusalOf(refused);
          }
          return requireNonNull(decision.license());
        });
  }

  /** A blank name goes back to the device's own. */
  public License nameSeat(LicenseId id, Email owner, String seatId, String typed) {
    String name = Fields.optionalText("name", typed.strip(), MAX_NAME_LENGTH);
    return change(
        id,
        owner,
        license ->
            license.with(
                license.seats().stream()
                    .filter(seat -> seat.id().equals(seatId))
                    .findFirst()
                    .orElseThrow(() -> new Refusal(ErrorCode.SEAT_UNKNOWN))
                    .named(name)));
  }

  public License reserveFreeing(LicenseId id, Email owner, boolean ownerOnly) {
    return change(
        id, owner, license -> license.with(license.standing().withOwnerFreesSeats(ownerOnly)));
  }

  public TeamView view(License stored, Texts texts) {
    Instant now = clock.instant();
    License license = stored.at(now);
    boolean team = LicenseRules.isTeam(license);
    return new TeamView(
        license.id().value(),
        texts.of(license.purchase().productName()),
        licenses.codeOf(license).masked(),
        license.standing().seats(),
        team,
        team ? null : license.standing().releasesLeft(now),
        license.standing().ownerFreesSeats(),
        license.seats().stream().map(TeamView.TeamSeat::of).toList());
  }

  private License change(LicenseId id, Email owner, UnaryOperator<License> edit) {
    return changes.change(id, license -> edit.apply(owned(license, owner)));
  }

  private static License owned(License license, Email owner) {
    if (!license.owner().equals(owner)) {
      throw new Refusal(ErrorCode.LICENSE_UNKNOWN);
    }

    return license;
  }
}
