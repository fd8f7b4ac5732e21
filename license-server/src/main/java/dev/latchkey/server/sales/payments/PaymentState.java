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
   * @param refundBegun some of it is going back, and the gateway does not say how much
   */
  record Paid(
      String tradeNo,
      @Nullable Money amount,
      @Nullable String handle,
      @Nullable Agreement agreement,
      boolean refundBegun)
      implements PaymentState {
    public Paid(
        String tradeNo,
        @Nullable Money amount,
        @Nullable String handle,
        @Nullable Agreement agreement) {
      this(tradeNo, amount, handle, agreement, false);
    }

    public Paid(String tradeNo, Money amount) {
      this(tradeNo, amount, null, null);
    }
  }

  /** The gateway has no money for it now. It may still come. */
  record NotPaid() implements PaymentState {}

  /** No usable answer, so it may be paid. The cause is safe to log. */
  record Unknown(String cause) implements PaymentState {}
}
