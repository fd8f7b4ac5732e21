package dev.latchkey.client.internal.problem;

import java.util.List;

/** Each cause of failure. Its name is the key of its message, which says what it means. */
public enum ProblemCode {
  // Licenses
  CODE_MISSING,
  CODE_AMBIGUOUS,
  CODE_MISTYPED,
  CODE_UNKNOWN,
  WRONG_APP,
  DEVICE_NOT_ACTIVATED,
  LICENSE_REVOKED,
  SEAT_UNKNOWN,
  RELEASE_LIMIT_REACHED,
  RELEASE_LIMIT_UNTIL,
  TRIAL_UNAVAILABLE,
  LICENSE_EXPIRED,
  LICENSE_SUSPENDED,
  TRIAL_ENDED,
  TRIAL_NOT_NEEDED,
  TRIAL_HAS_NO_CODE,
  RETIRED_KEY,
  NO_LICENSE,
  CLOCK_WRONG,
  SEATS_EXHAUSTED,
  VERSION_NOT_COVERED,
  GRACE_PERIOD,
  OTHER_MACHINE,
  LEASE_LAPSED,
  CHECK_IN_NEEDED,
  NO_FLOATING_SEAT,
  OWNER_FREES_SEATS,
  CODE_TO_REDEEM,

  // The network
  UNREACHABLE,
  INSECURE_CONNECTION,
  UNTRUSTED_ANSWER,
  SERVER_ERROR,
  REFUSED,
  REFUSAL_UNCONFIRMED,
  PROXY_REFUSED,
  RATE_LIMITED,

  // Accounts, credits and orders
  KEY_REUSED,
  HOLD_ENDED,
  OFFLINE_LIMIT_REACHED,
  ADDRESS_INVALID,
  SIGN_IN_FAILED,
  SIGNED_OUT,
  CREDITS_INSUFFICIENT,
  EMAIL_INVALID,
  COUPON_REFUSED,
  ADDRESS_UNPROVEN,
  BELOW_MINIMUM,
  CHANGE_NOT_APPLICABLE,
  PRICE_CHANGED,
  ORDER_NOT_PAYABLE,
  SERVER_TOO_OLD,
  NOT_REDEEMABLE,
  CODE_USED,

  // Offline activation
  FILE_UNWRITABLE,
  FILE_UNREADABLE,
  IMPORT_TOO_LARGE,
  IMPORT_NOT_A_LICENSE,
  IMPORT_IS_REQUEST,
  IMPORT_NOT_REQUESTED,
  IMPORT_WRONG_DEVICE,
  IMPORT_WRONG_APP,
  IMPORT_DAMAGED,

  // Updates
  VERSION_UNKNOWN,
  PLATFORM_UNKNOWN,
  UPDATES_NOT_SERVED,
  NO_RELEASE_KEY,
  UPDATE_UNSIGNED,
  UPDATE_UNFIT,
  UPDATE_ALTERED,
  UPDATE_NOT_COVERED,
  UPDATE_WITHDRAWN,
  DOWNLOAD_PAUSED,
  DOWNLOAD_BROKEN,
  DOWNLOAD_REFUSED,
  DOWNLOAD_UNDER_WAY,
  DOWNLOAD_NOT_SAVED,
  INSTALLER_FAILED,
  INSTALL_NEEDS_ROOT,
  PACKAGE_REFUSED,

  // This computer
  FILE_DAMAGED,
  FILE_NEWER,
  STORAGE_FAILED,
  FOLDER_NAME_UNREADABLE,
  NO_MACHINE_ID_ON_LINUX,
  NO_MACHINE_ID;

  /** With the arguments of its message. */
  public ProblemDetail with(Object... arguments) {
    return new ProblemDetail(this, List.of(arguments), null);
  }

  public boolean isNetworkFailure() {
    return switch (this) {
      case UNREACHABLE, PROXY_REFUSED, INSECURE_CONNECTION, UNTRUSTED_ANSWER, RETIRED_KEY -> true;
      default -> false;
    };
  }

  /** Whether the server's own sentence, if it gave one, takes the place of the message. */
  public boolean quotesServer() {
    return switch (this) {
      case REFUSED,
          CODE_USED,
          EMAIL_INVALID,
          COUPON_REFUSED,
          ADDRESS_UNPROVEN,
          BELOW_MINIMUM,
          CHANGE_NOT_APPLICABLE ->
          true;
      default -> false;
    };
  }

  public boolean isUnusableFile() {
    return this == FILE_DAMAGED || this == FILE_NEWER;
  }
}
