package dev.latchkey.server.goods.licenses.rules;

import dev.latchkey.protocol.ErrorCode;
import org.jspecify.annotations.Nullable;

/** The answer to an {@link LicenseAction}. */
public sealed interface LicenseDecision {
  /** The license after the action; null when the code is nobody's. */
  @Nullable License license();

  /** The caller holds {@code seat}, and may use the features. */
  record Seated(License license, Seat seat, boolean isNewSeat) implements LicenseDecision {}

  /** The action, which unlocks nothing, was carried out. */
  record Done(License license) implements LicenseDecision {}

  /** Nothing changes. */
  record Refused(ErrorCode code, @Nullable License license) implements LicenseDecision {
    /** For the message about a full license. */
    public int seats() {
      return license == null ? 0 : license.standing().seats();
    }
  }
}
