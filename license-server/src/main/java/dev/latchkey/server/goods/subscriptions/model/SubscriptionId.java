package dev.latchkey.server.goods.subscriptions.model;

import dev.latchkey.server.platform.values.TextValue;
import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.catalog.AppId;

/** A subscription's id. It is no secret. */
public record SubscriptionId(String value) implements TextValue {
  /** Derived, so that first orders that are paid at the same time meet in one subscription. */
  public static SubscriptionId of(AccountId account, AppId app, int number) {
    return new SubscriptionId("S" + account.value() + "-" + app.value() + "-" + number);
  }
}
