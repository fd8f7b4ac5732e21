package dev.latchkey.sandbox.epay;

/** The cashier turns a buyer away. */
public final class Refusal extends Exception {
  /** Each has a text under {@code refusal.NAME} in the message files. */
  public enum Reason {
    UNKNOWN_MERCHANT,
    BAD_SIGNATURE,
    MISSING_FIELD,
    BAD_FIELD,
    NOT_LOOPBACK,
    ALREADY_PAID,
    ORDER_CHANGED,
    UNKNOWN_ORDER
  }

  private final Reason reason;
  private final String field;

  Refusal(Reason reason, String field) {
    super(reason + " (" + field + ")");
    this.reason = reason;
    this.field = field;
  }

  Reason reason() {
    return reason;
  }

  /** The name of the field at fault. */
  String field() {
    return field;
  }
}
