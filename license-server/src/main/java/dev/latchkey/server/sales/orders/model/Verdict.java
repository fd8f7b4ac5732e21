package dev.latchkey.server.sales.orders.model;

import dev.latchkey.server.sales.payments.NoticeReading;

/** What became of a gateway's report. */
public enum Verdict {
  PAID,
  /** Delivered, though a refund of unknown size had begun before we heard of the payment. */
  PAID_WITH_REFUND,
  /** The buyer has paid, and the gateway's operator withholds the money. */
  FROZEN,
  /** The same payment again. */
  REPEATED,
  /** Another payment for an order that was paid: kept, and owed back. */
  SECOND_PAYMENT,
  /** The gateway's first word on an order that staff marked as paid: taken for the same money. */
  CONFIRMED,
  /** Staff had entered the payment on this order, and the gateway reported it for another. */
  ENTRY_WITHDRAWN,
  /** As above, but the entry has refunds, and has lost only its number. */
  ENTRY_NUMBER_TAKEN,
  /** Paid and delivered anew, after a hand entry whose goods may have been used. */
  PAID_AFTER_WITHDRAWAL,
  /** Genuine, but not about money that has arrived. */
  NOT_PAID,
  REFUNDED,
  DISPUTED,
  REFUND_FAILED,
  /** The App Store has undone a refund whose goods were taken back. */
  REFUND_REVERSED,
  RENEWAL_CHANGED,
  /** An agreement that should end has not, after many tries. */
  STILL_CHARGING,
  /** An App Store sale that names no account, and waits for the app to claim it. */
  UNCLAIMED,
  /** An App Store sale that the catalog has no goods for. */
  NOT_GRANTED,
  /** Genuine, and nothing for us to do. */
  IGNORED,
  /** It depends on something that is not known yet, so the gateway is asked to repeat it. */
  TOO_EARLY,
  MALFORMED,
  BAD_SIGNATURE,
  WRONG_MERCHANT,
  GATEWAY_OFF,
  UNKNOWN_ORDER,
  WRONG_GATEWAY,
  WRONG_AMOUNT;

  /** Whether all that it said is on record, so that the gateway may stop reporting it. */
  public boolean isRecorded() {
    return switch (this) {
      case PAID,
          PAID_WITH_REFUND,
          FROZEN,
          REPEATED,
          SECOND_PAYMENT,
          CONFIRMED,
          ENTRY_WITHDRAWN,
          ENTRY_NUMBER_TAKEN,
          PAID_AFTER_WITHDRAWAL,
          REFUNDED,
          DISPUTED,
          REFUND_FAILED,
          REFUND_REVERSED,
          RENEWAL_CHANGED,
          UNCLAIMED,
          IGNORED ->
          true;
      default -> false;
    };
  }

  /** A second payment does too, but its order carries that mark. */
  public boolean needsAttention() {
    return switch (this) {
      case PAID_WITH_REFUND,
          FROZEN,
          CONFIRMED,
          ENTRY_WITHDRAWN,
          ENTRY_NUMBER_TAKEN,
          PAID_AFTER_WITHDRAWAL,
          DISPUTED,
          REFUND_FAILED,
          REFUND_REVERSED ->
          true;
      case NOT_PAID, TOO_EARLY -> false;
      default -> !isRecorded();
    };
  }

  public static Verdict of(NoticeReading.Flaw flaw) {
    return switch (flaw) {
      case MALFORMED -> MALFORMED;
      case BAD_SIGNATURE -> BAD_SIGNATURE;
      case WRONG_MERCHANT -> WRONG_MERCHANT;
    };
  }
}
