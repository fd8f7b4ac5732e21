package dev.latchkey.server.backoffice.integrity;

import static java.util.Objects.requireNonNull;

import dev.latchkey.server.goods.licenses.repository.OrderLicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.services.mail.Mail;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Each order has as many licenses as it bought, less what was refunded, and none is over its seats.
 */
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

    Map<String, License> granted = byId(orders.stream().flatMap(order -> idsOf(order).stream()));

    for (Order order : orders) {
      for (LicenseId id : idsOf(order)) {
        License license = granted.get(id.value());
        if (license == null) {
          if (!OrderChecks.wasPaidElsewhere(order)) {
            found.accept(order, Violation.of(Violation.Kind.NOT_GRANTED, order.no(), id.value()));
          }
        } else if (!id.isFurther() && !wasTakenBack(order, license, granted)) {
          found.accept(order, Violation.of(Violation.Kind.NOT_TAKEN_BACK, order.no(), id.value()));
        }
      }
    }
    examineGifts(orders.stream().filter(order -> order.details().gift() != null).toList(), found);
  }

  private boolean wasTakenBack(Order order, License own, Map<String, License> granted) {
    if (order.refundedAt() != null) {
      return own.isRevoked();
    }
    if (order.unitsRefunded() == 0) {
      return true;
    }

    return records
        .where(
            "licenses", OrderLicenseRepository.Projection.class, "_id", Stream.of(own.id().value()))
        .stream()
        .flatMap(stored -> Stream.ofNullable(stored.takenBack()))
        .filter(taken -> taken.units() >= order.unitsRefunded())
        .anyMatch(
            taken ->
                taken.codes().stream()
                    .flatMap(id -> Stream.ofNullable(granted.get(id.value())))
                    .allMatch(License::isRevoked));
  }

  /** The recipient's mail is filed under the license, and the buyer's under the order. */
  private void examineGifts(List<Order> gifts, BiConsumer<Order, Violation> found) {
    Stream<String> topics = gifts.stream().map(order -> LicenseId.of(order.no()).value());
    Set<String> mailed =
        records.where("mails", Mail.class, "topic", topics).stream()
            .map(Mail::topic)
            .collect(Collectors.toSet());

    for (Order order : gifts) {
      if (requireNonNull(order.details().gift()).to().takesMail()
          && !mailed.contains(LicenseId.of(order.no()).value())) {
        found.accept(order, Violation.of(Violation.Kind.GIFT_NOT_MAILED, order.no().value()));
      }
    }
  }

  private static List<LicenseId> idsOf(Order order) {
    return LicenseId.allOf(order.no(), order.details().codes());
  }

  Map<String, License> byId(Stream<LicenseId> ids) {
    return records.byId(licenses, ids.map(LicenseId::value));
  }

  private void examineLicenses(List<License> batch, BiConsumer<License, Violation> found) {
    new ChangeChecks(records).examineLicenses(batch, found);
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
      case LICENSE ->
          license.id().isOneOf(order.no(), order.details().codes())
              || (license.id().isFurther() && order.attempts() == null);
      case PLAN -> (license.id().value() + "-").startsWith(own.value() + "-");
      case PACK, JOB, CHANGE -> false;
    };
  }
}
