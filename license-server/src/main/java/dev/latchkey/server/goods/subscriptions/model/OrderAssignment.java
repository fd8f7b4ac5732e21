package dev.latchkey.server.goods.subscriptions.model;

import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.orders.model.OrderNo;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * Which subscription an order goes to. It is written before the order is added, so that a retry
 * after a merge cannot choose another.
 *
 * @param order the order
 * @param moves how often a corrected address has moved it
 * @param subscription where it goes; that may not exist yet
 * @param account whose that is
 * @param newAddress nothing was known of the order's address when it was paid
 * @param movedFrom the subscription that has to give it up
 */
public record OrderAssignment(
    @BsonId OrderNo order,
    int moves,
    SubscriptionId subscription,
    AccountId account,
    boolean newAddress,
    @Nullable SubscriptionId movedFrom) {
  /** The reverse of {@link #key}. */
  public static OrderNo orderOf(String key) {
    return new OrderNo(key.replaceFirst("-\\d+$", ""));
  }

  public String key() {
    return moves == 0 ? order.value() : order.value() + "-" + moves;
  }
}
