package dev.latchkey.protocol;

import java.util.Locale;
import java.util.Optional;

/**
 * The stable {@code code} of a problem reply, with its HTTP status. Later releases add constants,
 * so give every switch over this type a default.
 */
public enum ErrorCode {
  INVALID_REQUEST(400),
  UNAUTHORIZED(401),
  SIGN_IN_FAILED(401),
  FORBIDDEN(403),
  CSRF_FAILED(403),
  NOT_FOUND(404),
  METHOD_NOT_ALLOWED(405),
  REQUEST_TOO_LARGE(413),
  UNSUPPORTED_MEDIA_TYPE(415),
  RATE_LIMITED(429),
  INTERNAL_ERROR(500),
  STORE_UNAVAILABLE(503),
  GATEWAY_SILENT(502),
  MAIL_FAILED(502),

  EMAIL_INVALID(400),
  APP_UNKNOWN(404),
  PRODUCT_UNKNOWN(404),
  PRODUCT_NOT_ON_SALE(409),
  GATEWAY_UNAVAILABLE(400),
  ORDER_UNKNOWN(404),
  ORDER_NOT_PAID(409),
  /** It is paid already, or has expired. */
  ORDER_NOT_PAYABLE(409),
  ORDER_REFUNDED(409),
  REFUND_DECLINED(409),
  /** A refund may or may not have been made; staff have to look. */
  REFUND_UNSETTLED(409),
  /** A store's transaction is not genuine, or not for this app or environment. */
  TRANSACTION_REJECTED(400),
  LICENSE_UNKNOWN(404),

  /** The text holds nothing that could be a code. */
  CODE_MISSING(400),
  /** The text holds two different codes. */
  CODE_AMBIGUOUS(400),
  /** No such code, and its check character does not fit. */
  CODE_MISTYPED(404),
  CODE_UNKNOWN(404),
  /** The code is for another of the vendor's apps. */
  WRONG_APP(403),
  LICENSE_EXPIRED(403),
  /** Refunded or withdrawn, for good. */
  LICENSE_REVOKED(403),
  /** Put on hold by staff, who may lift that. */
  LICENSE_SUSPENDED(403),
  SEATS_EXHAUSTED(409),
  DEVICE_NOT_ACTIVATED(403),
  /** The seat to be freed is not on this license. */
  SEAT_UNKNOWN(400),
  /** Too many seats were freed from other devices in the last 30 days. */
  RELEASE_LIMIT_REACHED(409),
  /** A floating license needs the network. */
  OFFLINE_NOT_ALLOWED(409),
  TRIAL_UNAVAILABLE(404),
  TRIAL_ENDED(403),
  /** The caller would never notice the end of the license's term. */
  CLIENT_TOO_OLD(400),

  ACCOUNT_UNKNOWN(404),
  SMS_FAILED(502),
  CREDITS_INSUFFICIENT(402),
  SIGNING_KEY_CHANGED(409),
  ROTATION_LIMIT_REACHED(409),
  /** The idempotency key was used for a different request. */
  KEY_REUSED(409),
  HOLD_UNKNOWN(404),
  /** It was committed or released, or has expired. */
  HOLD_ENDED(409),
  METER_UNKNOWN(404),

  DOCUMENT_UNREADABLE(400),
  QUOTE_UNKNOWN(404),
  /** It is paid already, or has expired. */
  QUOTE_CLOSED(409),
  JOB_UNKNOWN(404),
  /** Another worker has it, or it is over. */
  JOB_TAKEN(409),

  /** The coupon is unknown or does not apply. The message says why. */
  COUPON_REFUSED(400),
  /** The buyer must first sign in with a code that is mailed to their address. */
  ADDRESS_UNPROVEN(403),
  /** The total is less than this gateway can charge. */
  BELOW_MINIMUM(400),
  /** The total is not the order's {@code expectedPrice}. Nothing was ordered. */
  PRICE_CHANGED(409),
  /** The renewal or upgrade is not for this license. */
  CHANGE_NOT_APPLICABLE(409),
  /** Only the license's owner may free another device's seat. */
  OWNER_FREES_SEATS(403),
  /** The code buys a plan, credits or a change, and must be redeemed first. */
  CODE_TO_REDEEM(409),
  /** Somebody has redeemed or claimed the code already. */
  CODE_USED(409),
  /** There is no such release or file, or it is not published. */
  RELEASE_UNKNOWN(404),
  /** The release has been published, so its files cannot change. */
  RELEASE_PUBLISHED(409),
  /** The release cannot take this step in the state that it is in. */
  RELEASE_NOT_READY(409),
  /** The link to a licensed file is wrong or too old. */
  LINK_EXPIRED(403),
  /** The folder or the object store that holds the files failed. */
  FILES_UNAVAILABLE(503),
  /** What the request would replace is no longer the revision in its {@code If-Match}. */
  EDIT_CONFLICT(412);

  private final int status;

  ErrorCode(int status) {
    this.status = status;
  }

  /** Empty for a code of a later release. */
  public static Optional<ErrorCode> fromWire(String name) {
    for (ErrorCode code : values()) {
      if (code.wireName().equals(name)) {
        return Optional.of(code);
      }
    }
    return Optional.empty();
  }

  public int status() {
    return status;
  }

  public String wireName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
