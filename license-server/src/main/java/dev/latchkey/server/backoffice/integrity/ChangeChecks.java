package dev.latchkey.server.backoffice.integrity;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.PaidChange;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/** Each order of a change is recorded once on its license, with the units that are not refunded. */
final class ChangeChecks implements GoodsChecks {
  private final RecordLoader records;

  ChangeChecks(RecordLoader records) {
    this.records = records;
  }

  @Override
  public void examine(List<Order> orders, BiConsumer<Order, Violation> found) {
    Map<String, License> licenses =
        records.byId(
            "licenses",
            License.class,
            license -> license.id().value(),
            orders.stream().map(ChangeChecks::licenseOf));
    for (Order order : orders) {
      String id = licenseOf(order);
      PaidChange change =
          Optional.ofNullable(licenses.get(id))
              .flatMap(license -> license.changeBy(order.no()))
              .orElse(null);
      int paidFor = order.details().quantity() - order.unitsRefunded();
      if (change == null || change.units() < paidFor) {
        found.accept(order, Violation.of(Violation.Kind.NOT_GRANTED, order.no(), id));
      } else if (change.units() > paidFor) {
        found.accept(order, Violation.of(Violation.Kind.NOT_TAKEN_BACK, order.no(), id));
      }
    }
  }

  /**
   * None of its own: {@link LicenseChecks} reads the licenses, and calls {@link #examineLicenses}.
   */
  @Override
  public List<IntegrityRule<?>> rules() {
    return List.of();
  }

  void examineLicenses(List<License> batch, BiConsumer<License, Violation> found) {
    Map<OrderNo, Order> paid =
        records.paid(
            batch.stream().flatMap(license -> license.changes().stream()).map(PaidChange::order));
    for (License license : batch) {
      String id = license.id().value();
      Set<OrderNo> seen = new HashSet<>();
      for (PaidChange change : license.changes()) {
        Order order = paid.get(change.order());
        if (order == null) {
          found.accept(license, Violation.of(Violation.Kind.NOT_PAID_FOR, change.order(), id));
        } else if (!seen.add(order.no()) || !licenseOf(order).equals(id)) {
          found.accept(license, Violation.of(Violation.Kind.GRANTED_TWICE, order.no(), id));
        }
      }
    }
  }

  private static String licenseOf(Order order) {
    return requireNonNullElse(order.details().changes(), "");
  }
}
