package dev.latchkey.server.backoffice.support;

import com.mongodb.client.MongoCollection;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.repository.OrderLicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.subscriptions.model.OrderAssignment;
import dev.latchkey.server.goods.subscriptions.model.Subscription;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.orders.model.Order;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** Finds the license that an order bought or extended. It grants nothing. */
@Singleton
final class OrderLicenseResolver {
  private final MongoCollection<OrderAssignment> assignments;
  private final MongoCollection<Subscription> subscriptions;
  private final LicenseRepository licenses;
  private final OrderLicenseRepository orderLicenses;

  OrderLicenseResolver(
      Database database, LicenseRepository licenses, OrderLicenseRepository orderLicenses) {
    this.assignments = database.collection("subscription_orders", OrderAssignment.class);
    this.subscriptions = database.collection("subscriptions", Subscription.class);
    this.licenses = licenses;
    this.orderLicenses = orderLicenses;
  }

  /** As {@link #of}, with the further licenses of separate codes or of an import. */
  List<License> all(Order order) {
    return order.product().is(Goods.Kind.LICENSE)
        ? orderLicenses.of(order)
        : of(order).stream().toList();
  }

  Optional<License> of(Order order) {
    if (order.paidAt() == null) {
      return Optional.empty();
    }
    Optional<LicenseId> id =
        switch (order.product().goods().kind()) {
          case LICENSE -> Optional.of(LicenseId.of(order.no()));
          case PLAN ->
              Database.byId(assignments, order.no())
                  .flatMap(assignment -> Database.byId(subscriptions, assignment.subscription()))
                  .map(Subscription::license);
          case CHANGE -> Optional.ofNullable(order.details().changes()).map(LicenseId::new);
          case PACK, JOB -> Optional.empty();
        };
    return id.flatMap(licenses::find);
  }
}
