package dev.latchkey.server.sales.payments;

import dev.latchkey.server.platform.values.Money;
import org.jspecify.annotations.Nullable;

/** What a gateway says of a payment. */
public sealed interface PaymentState {
  /**
   * The money has arrived.
   *
   * @param tradeNo the gateway's number for it
   * @param amount null only when the gateway's answer has none, and the handle ties it to our price
   * @param handle if given, it must be the one that the start gave
   * @param agreement set when the gateway will charge again by itself
   * @param setback set when the vendor no longer has all of it
   */
  record Paid(
      String tradeNo,
      @Nullable Money amount,
      @Nullable String handle,
      @Nullable Agreement agreement,
      @Nullable Setback setback)
      implements PaymentState {
    public Paid(
        String tradeNo,
        @Nullable Money amount,
        @Nullable String handle,
        @Nullable Agreement agreement) {
      this(tradeNo, amount, handle, agreement, null);
    }

    public Paid(String tradeNo, Money amount) {
      this(tradeNo, amount, null, null);
    }

    public boolean refundBegun() {
      return setback instanceof Setback.RefundBegun;
    }
  }

  /** What has happened to a payment since it was made. */
  sealed interface Setback {
    /** Some of it is going back, and the gateway does not say how much. */
    record RefundBegun() implements Setback {}

    /** So much has gone back in all. */
    record Refunded(Money total) implements Setback {}

    /** The gateway's operator withholds it from the vendor. */
    record Frozen() implements Setback {}
  }

  /** The gateway has no money for it now. It may still come. */
  record NotPaid() implements PaymentState {}

  /** No usable answer, so it may be paid. The cause is safe to log. */
  record Unknown(String cause) implements PaymentState {}
}
