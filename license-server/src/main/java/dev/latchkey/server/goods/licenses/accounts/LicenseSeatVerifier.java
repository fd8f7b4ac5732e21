package dev.latchkey.server.goods.licenses.accounts;

import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.SeatProof;
import dev.latchkey.server.sales.accounts.SeatVerifier;
import jakarta.inject.Singleton;
import java.time.Clock;

/** Replacing a code frees every seat, so a look at the seat and the state covers every ending. */
@Singleton
final class LicenseSeatVerifier implements SeatVerifier {
  private final LicenseRepository licenses;
  private final Clock clock;

  LicenseSeatVerifier(LicenseRepository licenses, Clock clock) {
    this.licenses = licenses;
    this.clock = clock;
  }

  @Override
  public boolean isHeld(SeatProof proof, Email owner) {
    return licenses
        .find(new LicenseId(proof.license()))
        .filter(license -> license.standing().state() == LicenseStanding.State.ACTIVE)
        .filter(license -> license.owner().equals(owner))
        .stream()
        .flatMap(license -> license.at(clock.instant()).seats().stream())
        .anyMatch(seat -> seat.id().equals(proof.seat()));
  }
}
