package dev.latchkey.server.sales.orders.renewals;

import dev.latchkey.server.sales.orders.model.AgreementRef;
import dev.latchkey.server.sales.payments.RenewalStatus;
import java.time.Instant;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an agreement. It may be known before any of its payments.
 *
 * @param key derived from the agreement
 * @param agreement which one
 * @param reported its latest reported status
 * @param asOf the time of that report
 * @param graceUntil how long the gateway wants a failing plan to keep working
 * @param renewedAt when its latest renewal was recorded
 * @param endingSince when we decided to end it, which is for good
 */
public record AgreementState(
    @BsonId String key,
    AgreementRef agreement,
    RenewalStatus reported,
    Instant asOf,
    @Nullable Instant graceUntil,
    @Nullable Instant renewedAt,
    @Nullable Instant endingSince) {

  static AgreementState fresh(AgreementRef agreement) {
    return new AgreementState(
        agreement.key(), agreement, RenewalStatus.ON, Instant.EPOCH, null, null, null);
  }

  /** A failure is over once a renewal has been paid since. */
  public RenewalStatus status() {
    return reported == RenewalStatus.FAILING && renewedAt != null && renewedAt.isAfter(asOf)
        ? RenewalStatus.ON
        : reported;
  }

  /** Whether the gateway means to charge again, and we mean to let it. */
  public boolean charges() {
    return endingSince == null
        && (reported == RenewalStatus.ON || reported == RenewalStatus.FAILING);
  }
}
