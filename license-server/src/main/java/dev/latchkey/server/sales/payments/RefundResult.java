package dev.latchkey.server.sales.payments;

/** What a gateway says of a refund. The texts are safe to log and to show to staff. */
public sealed interface RefundResult {
  /** The money is on its way back. */
  record Made() implements RefundResult {}

  /** No money moved. */
  record Declined(String reason) implements RefundResult {}

  /** Money may have moved, so asking again could refund twice. */
  record Unknown(String cause) implements RefundResult {}
}
