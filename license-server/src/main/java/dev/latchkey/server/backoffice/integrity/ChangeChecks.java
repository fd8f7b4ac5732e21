package dev.latchkey.server.backoffice.integrity;

import dev.latchkey.server.sales.orders.model.Order;
import java.util.List;
import java.util.function.BiConsumer;

/** The rules for paid changes to licenses. */
final class ChangeChecks implements GoodsChecks {
  @Override
  public void examine(List<Order> orders, BiConsumer<Order, Violation> found) {}

  @Override
  public List<IntegrityRule<?>> rules() {
    return List.of();
  }
}
