package dev.latchkey.server.sales.payments;

import org.jspecify.annotations.Nullable;

/** What came of starting a payment. */
public sealed interface StartResult {
  /** The {@code handle} is the gateway's id for it, where queries need one. */
  record Started(PaymentPrompt prompt, @Nullable String handle) implements StartResult {}

  /** Refused, or no usable answer. The cause is safe to log and to show to staff. */
  record Failed(String cause) implements StartResult {}
}
