package dev.latchkey.server.goods.credits.wallet;

import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.orders.model.OrderNo;
import org.jspecify.annotations.Nullable;

/**
 * Why a wallet changed.
 *
 * @param source an order's number, a meter, the caller's label, or a member of staff
 * @param related the other party: the user of a resource, its owner, or the other side of a merge
 * @param reason as staff gave it
 */
public record EntryCause(
    @Nullable String source, @Nullable AccountId related, @Nullable String reason) {
  static final EntryCause NONE = new EntryCause(null, null, null);

  public static EntryCause of(@Nullable OrderNo order) {
    return new EntryCause(order == null ? null : order.value(), null, null);
  }
}
