package dev.latchkey.server.sales.payments;

import org.jspecify.annotations.Nullable;

/** What a gateway makes of a notice. */
public sealed interface NoticeReading {
  /** It is from the gateway, for our merchant account, about a payment that we started. */
  record Genuine(String reference, PaymentState state) implements NoticeReading {}

  /** Genuine too, and about something else. */
  record Other(GatewayEvent event) implements NoticeReading {}

  /** It cannot be judged now, and the gateway should repeat it. The cause is safe to log. */
  record Postponed(String cause) implements NoticeReading {}

  /** It proves nothing. The reference is only what it claims. */
  record Rejected(Flaw flaw, @Nullable String reference) implements NoticeReading {}

  /** Why a notice proves nothing. */
  enum Flaw {
    MALFORMED,
    BAD_SIGNATURE,
    WRONG_MERCHANT
  }
}
