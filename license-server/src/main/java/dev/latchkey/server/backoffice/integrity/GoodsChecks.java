package dev.latchkey.server.backoffice.integrity;

import dev.latchkey.server.sales.orders.model.Order;
import java.util.List;
import java.util.function.BiConsumer;

/** The rules for one kind of goods, seen from its orders and from its own records. */
interface GoodsChecks {
  /** The orders are of this kind and paid, with no delivery or take-back under way. */
  void examine(List<Order> orders, BiConsumer<Order, Violation> found);

  List<IntegrityRule<?>> rules();
}
