package dev.latchkey.controls;

import dev.latchkey.client.LicenseStatus;
import org.jspecify.annotations.Nullable;

/** Where a pane can send the user. */
sealed interface Destination {
  enum Place implements Destination {
    /** The status, or without a license the activation. */
    HOME,
    OTHER_CODE,
    UPGRADE,
    OFFLINE_DEACTIVATION
  }

  /** With a null code, those of the license that is held. */
  record DevicesOf(@Nullable String code) implements Destination {}

  /** The changes on sale for a code, or with a null code for the license that is held. */
  record Changes(@Nullable String code, Need need) implements Destination {}

  record Redeem(String enteredCode, boolean atOnce) implements Destination {}

  record OfflineActivation(String enteredCode) implements Destination {}

  /** What fits the license that is held, or without one the products. */
  static Destination toBuy(LicenseStatus status) {
    return status.license().filter(it -> !it.isTrial()).isPresent()
        ? new Changes(null, Need.of(status))
        : Place.UPGRADE;
  }
}
