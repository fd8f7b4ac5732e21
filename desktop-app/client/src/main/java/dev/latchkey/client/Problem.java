package dev.latchkey.client;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;

/** Why something did not work, with words for the person at the keyboard. Not for implementing. */
public interface Problem {
  /** The cause. Later releases add constants, so give every switch over this type a default. */
  enum Kind {
    /** The text holds nothing that could be a code. */
    CODE_MISSING,
    /** The text holds two different codes. */
    CODE_AMBIGUOUS,
    CODE_MISTYPED,
    CODE_UNKNOWN,
    /** The code is for another of the vendor's apps. */
    WRONG_APP,
    LICENSE_EXPIRED,
    /** The term is over, but the license works through its grace period. */
    GRACE_PERIOD,
    LICENSE_REVOKED,
    LICENSE_SUSPENDED,
    /** This version was released after the license's updates ended. */
    VERSION_NOT_COVERED,
    /** The product's offline limit has passed. */
    CHECK_IN_NEEDED,
    /** A floating license holds no seat at the moment. */
    LEASE_LAPSED,
    /** The license was activated on other hardware, as after cloning a disk. */
    OTHER_MACHINE,
    TRIAL_ENDED,
    TRIAL_UNAVAILABLE,
    SEATS_EXHAUSTED,
    SEAT_UNKNOWN,
    /** Too many seats were freed from other devices in the last 30 days. */
    RELEASE_LIMIT_REACHED,
    EMAIL_INVALID,
    /** This device's seat was freed from elsewhere. */
    DEVICE_NOT_ACTIVATED,
    /** The server said no for a reason that has no constant here. */
    REFUSED,
    /** There is no license to refresh or deactivate. */
    NO_LICENSE,
    UNREACHABLE,
    /** The proxy wants a password. */
    PROXY_REFUSED,
    /** The TLS handshake failed. */
    INSECURE_CONNECTION,
    /** Something other than the vendor's server answered, such as a hotel's sign-in page. */
    UNTRUSTED_ANSWER,
    RATE_LIMITED,
    SERVER_ERROR,
    /** The server holds the license valid, but this computer's date is past its end. */
    CLOCK_WRONG,
    /** The license file is damaged, from another machine, or from a later release. */
    FILE_UNUSABLE,
    /** The file to import holds no license for this computer's pending request. */
    IMPORT_REFUSED,
    /** The license's folder, or a file that the user named, cannot be read or written. */
    STORAGE_FAILED,
    /** The operating system gives no machine id. */
    NO_MACHINE_ID,
    CREDITS_INSUFFICIENT,
    /** The server is out of reach, and as many credits are unreported as the app allows. */
    OFFLINE_LIMIT_REACHED,
    /** The idempotency key belongs to another request. */
    KEY_REUSED,
    /** The hold has lapsed, or was committed or released. */
    HOLD_ENDED,
    /** The one-time code is wrong or has expired. */
    SIGN_IN_FAILED,
    /** The server accepts none of this computer's ways into an account. */
    SIGNED_OUT,
    /** Only the license's owner may free another device's seat. */
    OWNER_FREES_SEATS,
    /** The code buys a plan, credits or a change to a license: redeem it in the {@link Shop}. */
    CODE_TO_REDEEM,
    /** The coupon is unknown or does not apply. The message says why. */
    COUPON_REFUSED,
    /** The buyer must first sign in to the {@link Account} of the order's address. */
    ADDRESS_UNPROVEN,
    /** The total is less than this way to pay can charge. */
    BELOW_MINIMUM,
    /** The renewal or upgrade is not for this license. */
    CHANGE_NOT_APPLICABLE,
    /** The total is no longer the one that was shown. Nothing was ordered. */
    PRICE_CHANGED,
    /** The order is paid already, or has expired. */
    ORDER_NOT_PAYABLE,
    /** The server is of a release that cannot do this. */
    SERVER_TOO_OLD,
    /** This build lacks a version, a known platform or a release key. */
    UPDATES_UNAVAILABLE,
    /** The update is not what the vendor signed, is not newer, or is for another platform. */
    UPDATE_REFUSED,
    /** The update is no longer the one that the server offers. */
    UPDATE_WITHDRAWN,
    DOWNLOAD_PAUSED,
    /** What has arrived is kept for the next try. */
    DOWNLOAD_FAILED,
    /** The file is verified, but the system did not install it. */
    INSTALL_FAILED
  }

  Kind kind();

  /**
   * The cause and the next step, in the locale's language if the client has it, else in English.
   */
  String message(Locale locale);

  /** How long the server asked to be left alone. */
  Optional<Duration> retryAfter();

  /** Whether the network kept the request from the server, so that the offline way may help. */
  boolean isNetworkFailure();
}
