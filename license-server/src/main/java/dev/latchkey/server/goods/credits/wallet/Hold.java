package dev.latchkey.server.goods.credits.wallet;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Credits set aside for work that may fail.
 *
 * @param id derived from the idempotency key
 * @param amount the most that a commit may spend
 * @param parts the lots that it came out of; none when the account spends nothing
 * @param expiresAt when it releases itself
 * @param cause what it is for
 * @param rate that of its meter at the time, if it has one
 */
public record Hold(
    String id,
    long amount,
    List<Part> parts,
    Instant expiresAt,
    EntryCause cause,
    @Nullable Rate rate) {
  /** So many credits of one lot. */
  public record Part(String lot, long amount) {}

  long held() {
    return parts.stream().mapToLong(Part::amount).sum();
  }
}
