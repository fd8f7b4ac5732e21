package dev.latchkey.server.backoffice.integrity;

import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** One license for each order of one, revoked after a full refund, and none over its seats. */
final class LicenseChecks implements GoodsChecks {
  private final RecordLoader records;
  private final Clock clock;
  private final IntegrityRule<License> licenses =
      new IntegrityRule<>(
          "licenses", License.class, license -> license.id().value(), this::examineLicenses);

  LicenseChecks(RecordLoader records, Clock clock) {
    this.records = records;
    this.clock = clock;
  }

  @Override
  public List<IntegrityRule<?>> rules() {
    return List.of(licenses);
  }

  @Override
  public void examine(List<Order> orders, BiConsumer<Order, Violation> found) {

    Map<String, License> granted = byId(orders.stream().map(order -> LicenseId.of(order.no())));
    for (Order order : orders) {
      String id = LicenseId.of(order.no()).value();
      License license = granted.get(id);
      if (license == null) {
        if (!OrderChecks.wasPaidElsewhere(order)) {
          found.accept(order, Violation.of(Violation.Kind.NOT_GRANTED, order.no(), id));
        }
      } else if (order.refundedAt() != null
          && license.standing().state() != LicenseStanding.State.REVOKED) {
        found.accept(order, Violation.of(Violation.Kind.NOT_TAKEN_BACK, order.no(), id));
      }
    }
  }

  Map<String, License> byId(Stream<LicenseId> ids) {
    return records.byId(licenses, ids.map(LicenseId::value));
  }

  private void examineLicenses(List<License> batch, BiConsumer<License, Violation> found) {
    Map<OrderNo, Order> paid =
        records.paid(
            batch.stream().flatMap(license -> Stream.ofNullable(license.purchase().orderNo())));
    for (License license : batch) {
      String id = license.id().value();
      if (license.at(clock.instant()).seats().size() > license.standing().seats()) {
        found.accept(license, Violation.of(Violation.Kind.OVER_SEATS, id));
      }
      OrderNo no = license.purchase().orderNo();
      if (no == null) {
        continue;
      }
      Order order = paid.get(no);
      if (order == null) {
        found.accept(license, Violation.of(Violation.Kind.NOT_PAID_FOR, no, id));
      } else if (!isThatOf(order, license)) {
        found.accept(license, Violation.of(Violation.Kind.GRANTED_TWICE, no, id));
      } else if (license.id().isFurther()
          && order.refundedAt() != null
          && order.work() == null
          && !license.isRevoked()) {
        found.accept(license, Violation.of(Violation.Kind.NOT_TAKEN_BACK, no, id));
      }
    }
  }

  /** A corrected address can move a plan's order on, to begin another subscription. */
  private static boolean isThatOf(Order order, License license) {
    LicenseId own = LicenseId.of(order.no());
    return switch (order.product().goods().kind()) {
      case LICENSE -> license.id().equals(own) || license.id().isFurther();
      case PLAN -> (license.id().value() + "-").startsWith(own.value() + "-");
      case PACK, JOB, CHANGE -> false;
    };
  }
}
