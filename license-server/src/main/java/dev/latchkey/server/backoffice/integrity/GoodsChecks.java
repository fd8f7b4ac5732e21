package dev.latchkey.server.backoffice.integrity;

import dev.latchkey.server.sales.orders.model.Order;
import java.util.List;
import java.util.function.BiConsumer;

/** The rules for one kind of goods, seen from its orders and from its own records. */
interface GoodsChecks {
  /** The orders are paid and have no delivery or take-back under way. They may be of any kind. */
  void examine(List<Order> settled, BiConsumer<Order, Violation> found);

  List<IntegrityRule<?>> rules();
}
