package dev.latchkey.server.sales.payments;

import dev.latchkey.server.platform.values.Money;
import java.net.URI;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What to charge.
 *
 * @param reference our number for the payment, which the gateway repeats: 20 or 22 digits
 * @param amount the price
 * @param title the product's name; never text from the buyer, since gateways sign it unescaped
 * @param method one of the gateway's
 * @param renewal set for a plan, which a gateway that can may charge again by itself
 * @param expiresAt when the order stops being offered for payment
 * @param payer who is paying
 * @param links this server's addresses for it
 */
public record PaymentRequest(
    String reference,
    Money amount,
    String title,
    PaymentMethod method,
    @Nullable Renewal renewal,
    Instant expiresAt,
    Payer payer,
    Links links) {
  /** A plan's period, and the price of each after the first. It is never less than the first's. */
  public record Renewal(int months, Money price) {}

  /**
   * None has a query.
   *
   * @param notice where the gateway reports
   * @param back where the buyer's browser goes afterwards
   * @param cancel where it goes when the buyer gives up, for a gateway that tells the two apart
   * @param resume starts the payment again, with any {@code ?code=} as the payer's authorization
   */
  public record Links(URI notice, URI back, URI cancel, URI resume) {}
}
