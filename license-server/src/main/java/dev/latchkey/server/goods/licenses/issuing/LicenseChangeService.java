package dev.latchkey.server.goods.licenses.issuing;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.services.mail.Outbox;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What the vendor, or the owner in the portal, does to a license. Each change shows in the very
 * next validation.
 */
@Singleton
public final class LicenseChangeService {
  private final LicenseRepository licenses;
  private final Clock clock;
  private final LicenseFollowUpWorker followUp;
  private final Outbox outbox;
  private final SecureRandom random = new SecureRandom();

  LicenseChangeService(
      LicenseRepository licenses, Clock clock, LicenseFollowUpWorker followUp, Outbox outbox) {
    this.licenses = licenses;
    this.clock = clock;
    this.followUp = followUp;
    this.outbox = outbox;
  }

  public License freeSeat(LicenseId id, String seatId) {
    return change(
        id,
        license ->
            license.without(
                license.seats().stream()
                    .filter(seat -> seat.id().equals(seatId))
                    .findFirst()
                    .orElseThrow(() -> new Refusal(ErrorCode.SEAT_UNKNOWN))));
  }

  /** For good: nothing brings a revoked license back. */
  public License revoke(LicenseId id) {
    License revoked =
        change(id, license -> license.with(license.standing().in(LicenseStanding.State.REVOKED)));
    followUp.finish(revoked, null);
    return revoked;
  }

  public License suspend(LicenseId id, boolean suspended) {
    return changeLive(
        id,
        license ->
            license.with(
                license
                    .standing()
                    .in(
                        suspended
                            ? LicenseStanding.State.SUSPENDED
                            : LicenseStanding.State.ACTIVE)));
  }

  public License adjust(LicenseId id, UnaryOperator<LicenseStanding> edit) {
    return changeLive(
        id,
        license -> {
          LicenseStanding standing = edit.apply(license.standing());
          if (standing.seats() < license.seats().size()) {
            throw Refusal.invalid("seats_in_use", license.seats().size());
          }
          return license.with(standing);
        });
  }

  /** Unsent mails would give the code to the former address, so they are withdrawn. */
  public void changeOwner(LicenseId id, Email owner) {
    License license = licenses.get(id);
    if (!license.owner().equals(owner)) {
      outbox.withdrawQuoting(license.owner(), licenses.codeOf(license).text());
      licenses.changeOwner(id, owner);
    }
  }

  /**
   * Mails the owner a new code in place of that of {@code seen}. Every seat is freed too, since
   * nobody can tell the owner's devices from the strangers'.
   *
   * @param lang null for that of the license's order
   */
  public License replaceCode(License seen, @Nullable Lang lang) {
    License replaced =
        changeLive(
            seen.id(),
            license -> {
              if (!license.codeHash().equals(seen.codeHash())) {
                throw Refusal.invalid("replaced_already");
              }
              return licenses.withCode(
                  license.with(license.standing().afterReplacement(clock.instant())),
                  ActivationCode.generate(license.terms().codePrefix(), random));
            });
    outbox.withdrawQuoting(seen.owner(), licenses.codeOf(seen).text());
    followUp.finish(replaced, lang);
    return replaced;
  }

  /** As {@link #change}, but it refuses a revoked license. */
  public License changeLive(LicenseId id, UnaryOperator<License> edit) {
    return change(
        id,
        license -> {
          if (license.standing().state() == LicenseStanding.State.REVOKED) {
            throw Refusal.invalid("revoked");
          }
          return edit.apply(license);
        });
  }

  /** The edit runs again if another write comes first. One that changes nothing writes nothing. */
  public License change(LicenseId id, UnaryOperator<License> edit) {
    while (true) {
      License stored = licenses.get(id);
      License changed = edit.apply(stored.at(clock.instant()));
      if (changed.equals(stored) || licenses.trySave(stored, changed)) {
        return changed;
      }
    }
  }
}
