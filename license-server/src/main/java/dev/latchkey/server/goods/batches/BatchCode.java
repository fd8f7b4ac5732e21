package dev.latchkey.server.goods.batches;

import dev.latchkey.server.platform.http.EnumNames;
import org.jspecify.annotations.Nullable;

/**
 * One code of a batch, as it stands now.
 *
 * @param number its place in the batch
 * @param state whether it can still be sold
 * @param claimed its license has another owner now
 * @param replaced its license has a new code, which only the owner may see
 * @param holding the id of its license, or the number of the order that it was redeemed for
 */
public record BatchCode(
    int number, State state, boolean claimed, boolean replaced, @Nullable String holding) {
  /** Where a code stands. */
  public enum State {
    UNUSED,
    /** It has been activated, claimed, redeemed, or changed by an order. */
    ACTIVE,
    REVOKED
  }

  public String stateName() {
    return EnumNames.name(state);
  }
}
