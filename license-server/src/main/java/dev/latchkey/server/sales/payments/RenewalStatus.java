package dev.latchkey.server.sales.payments;

/** Whether a gateway will charge again under an agreement. */
public enum RenewalStatus {
  ON,
  /** Not after this period, unless it is resumed. */
  CANCELLED,
  /** A charge has failed, and the gateway is still trying. */
  FAILING,
  /** Never again, unless the buyer signs up anew. What was paid for runs to its end. */
  ENDED
}
