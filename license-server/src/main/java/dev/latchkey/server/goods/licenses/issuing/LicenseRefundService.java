package dev.latchkey.server.goods.licenses.issuing;

import dev.latchkey.server.goods.licenses.repository.BulkLicenseRepository;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.repository.OrderLicenseRepository;
import dev.latchkey.server.goods.licenses.repository.OrderLicenseRepository.TakenBack;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.rules.PaidChange;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.orders.model.Order;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes back the seats or the codes that an order's refunds have paid back. */
@Singleton
public final class LicenseRefundService {
  private final LicenseRepository licenses;
  private final OrderLicenseRepository orderLicenses;
  private final BulkLicenseRepository inBulk;
  private final Clock clock;

  LicenseRefundService(
      LicenseRepository licenses,
      OrderLicenseRepository orderLicenses,
      BulkLicenseRepository inBulk,
      Clock clock) {
    this.licenses = licenses;
    this.orderLicenses = orderLicenses;
    this.inBulk = inBulk;
    this.clock = clock;
  }

  /** In words for staff, what would go if refunds covered so many units in all. */
  public String preview(Order order, int units, Texts texts) {
    List<License> all = orderLicenses.of(order);
    TakenBack before = orderLicenses.takenBack(order.no());
    if (all.isEmpty()) {
      return texts.format("preview.units", List.of(units, order.details().quantity()));
    }
    if (order.details().separateCodes() || units == order.details().quantity()) {
      Set<LicenseId> chosen = Set.copyOf(next(order, all, before, units).codes());
      List<License> ending =
          all.stream()
              .filter(each -> units == order.details().quantity() || chosen.contains(each.id()))
              .filter(each -> !each.isRevoked())
              .toList();
      long used = ending.stream().filter(each -> !each.seats().isEmpty()).count();

      return texts.format("preview.codes", List.of(ending.size(), used));
    }

    License now = all.get(0).at(clock.instant());
    License after = withoutUnits(now, order, units - before.units());
    return texts.format(
        "preview.seats",
        List.of(
            now.standing().seats(), after.standing().seats(), now.seatsMissingFrom(after).size()));
  }

  /** For an order that has its licenses. It can be repeated, also at the same time. */
  void takeBack(Order order) {
    if (order.refundedAt() != null) {
      revoke(order, license -> true);
    } else if (order.unitsRefunded() > 0) {
      Set<LicenseId> chosen = Set.copyOf(takeUnits(order).codes());
      revoke(order, license -> chosen.contains(license.id()));
    }
  }

  /** In words for the buyer or the owner, what has gone. Only the owner is told which codes. */
  String outcome(Order order, boolean forOwner, Texts texts) {
    if (order.refundedAt() != null) {
      return texts.get("refund.all");
    }
    if (!order.details().separateCodes()) {
      License own = licenses.get(LicenseId.of(order.no()));
      return texts.get(
          "refund.seats", TermsFormatter.seats(own.terms(), own.standing().seats(), texts));
    }

    Set<LicenseId> chosen = Set.copyOf(orderLicenses.takenBack(order.no()).codes());
    String count = texts.format("refund.codes", List.of(chosen.size(), order.details().quantity()));
    String codes =
        orderLicenses.of(order).stream()
            .filter(license -> chosen.contains(license.id()))
            .map(license -> licenses.codeOf(license).text())
            .collect(Collectors.joining(", "));

    return forOwner ? count + " " + texts.get("refund.which_codes", codes) : count;
  }

  /**
   * One update of the order's own license takes the seats, or fixes which codes go, and notes the
   * units. So no repeat takes more, whatever has been activated or changed in between.
   */
  private TakenBack takeUnits(Order order) {
    while (true) {
      // The licenses first: a note that is newer than they are then fails the update.
      List<License> all = orderLicenses.of(order);
      TakenBack before = orderLicenses.takenBack(order.no());
      int more = order.unitsRefunded() - before.units();
      if (more <= 0) {
        return before;
      }

      License own = all.get(0);
      License changed =
          order.details().separateCodes()
              ? own
              : withoutUnits(own.at(clock.instant()), order, more);
      TakenBack after = next(order, all, before, order.unitsRefunded());
      if (orderLicenses.tryTakeBack(own, changed, after)) {
        return after;
      }
    }
  }

  /**
   * Codes that staff have revoked count first, then unused ones, each from the last backwards. One
   * with a paid change goes last.
   */
  private static TakenBack next(Order order, List<License> all, TakenBack before, int units) {
    Set<LicenseId> gone = Set.copyOf(before.codes());
    Email buyer = all.get(0).owner();
    Stream<LicenseId> more =
        IntStream.range(0, all.size())
            .mapToObj(back -> all.get(all.size() - 1 - back))
            .filter(license -> !gone.contains(license.id()))
            .sorted(
                Comparator.comparing((License license) -> !license.isRevoked())
                    .thenComparing(
                        license -> license.changes().stream().anyMatch(PaidChange::isInForce))
                    .thenComparing(license -> !license.seats().isEmpty())
                    .thenComparing(license -> !license.owner().equals(buyer)))
            .map(License::id);

    return new TakenBack(
        units,
        Stream.concat(before.codes().stream(), more)
            .limit(order.details().separateCodes() ? units : 0)
            .toList());
  }

  /** One seat stays, even if staff have lowered the number since. */
  private static License withoutUnits(License license, Order order, int units) {
    int seats = ((LicenseTerms) order.product().goods()).seats() * units;
    int left = Math.max(1, license.standing().seats() - seats);

    return license.under(license.purchase(), license.standing().adjusted(left, null, false, null));
  }

  private void revoke(Order order, Predicate<License> which) {
    inBulk.revokeAll(() -> orderLicenses.of(order).stream().filter(which));
  }
}
