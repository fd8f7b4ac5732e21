package dev.latchkey.server.model;

import dev.latchkey.server.model.Deals.BatchCode;
import dev.latchkey.server.model.Deals.Coupon;
import dev.latchkey.server.model.Deals.Deal;
import dev.latchkey.server.model.Deals.Edit;
import dev.latchkey.server.model.Deals.Event;
import dev.latchkey.server.model.Deals.Holding;
import dev.latchkey.server.model.Deals.Paid;
import dev.latchkey.server.model.Facts.Person;
import dev.latchkey.server.model.Item.Edition;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the guides promise, worked out from {@link Deals}. It never undoes anything: a license is
 * worth what its history adds up to, counting only the units that are still paid for.
 */
final class DealOracle {
  private DealOracle() {}

  /** {@code through} is null for a license that is perpetual or has not begun. */
  record Worth(Edition edition, int seats, LocalDate through) {}

  static Worth worth(Holding license, LocalDate today) {
    Deal purchase = license.purchase;
    int units = purchase == null || purchase.separateCodes ? 1 : unitsKept(purchase);
    int extraSeats = Edition.pro.seats * (units - 1);
    Edition edition = Edition.pro;
    LocalDate end = today.plusYears(1);
    for (Event event : license.history) {
      if (event instanceof Edit edit) {
        extraSeats += edit.seats();
        end = end.plusDays(edit.days());
      } else if (event instanceof Paid paid
          && !paid.change().notApplied
          && unitsKept(paid.change()) > 0) {
        int kept = unitsKept(paid.change());
        switch (paid.change().item) {
          case renewal -> end = (end.isBefore(today) ? today : end).plusMonths(kept);
          case seat -> extraSeats += kept;
          case upgrade -> edition = Edition.max;
          default -> edition = Edition.life;
        }
      }
    }
    return new Worth(
        edition, edition.seats + extraSeats, license.begun && edition != Edition.life ? end : null);
  }

  /** Each unit that is gone was paid back to the fen. */
  static int unitsKept(Deal deal) {
    if (deal.closed) {
      return 0;
    }
    return (int)
        IntStream.rangeClosed(1, deal.quantity)
            .filter(
                units -> deal.refunded == 0 || deal.refunded < deal.total * units / deal.quantity)
            .count();
  }

  /** The separate code that the next refunded unit takes. */
  static Holding nextToGo(Deal deal) {
    List<Holding> left = new ArrayList<>(deal.licenses);
    left.removeAll(deal.paidBack);
    Collections.reverse(left);
    Predicate<Holding> unchanged =
        license ->
            changesOf(license).allMatch(change -> change.notApplied || unitsKept(change) == 0);
    Predicate<Holding> idle = license -> license.devices.isEmpty();
    return Stream.<Predicate<Holding>>of(
            license -> license.revoked, unchanged.and(idle), unchanged, idle)
        .flatMap(wanted -> left.stream().filter(wanted))
        .findFirst()
        .orElse(left.get(0));
  }

  static Stream<Deal> changesOf(Holding license) {
    return license.history.stream()
        .filter(Paid.class::isInstance)
        .map(event -> ((Paid) event).change());
  }

  static int price(Deal deal, LocalDate today) {
    int units = deal.item == Item.upgrade ? worth(deal.target, today).seats() : deal.quantity;
    int total = units * (deal.quantity >= Item.TIER ? deal.item.price * 9 / 10 : deal.item.price);
    if (deal.coupon == null) {
      return total;
    }
    return Math.max(
        0, total - deal.coupon.amount - (total * deal.coupon.basisPoints + 5_000) / 10_000);
  }

  /** The error's code, if the license cannot take this change. */
  static Optional<String> obstacle(Item change, Holding license, LocalDate today) {
    if (license == null) {
      return Optional.empty();
    }
    if (license.revoked) {
      return Optional.of("license_revoked");
    }
    return change.of().contains(worth(license, today).edition())
        ? Optional.empty()
        : Optional.of("change_not_applicable");
  }

  /** A paid order keeps its use whatever follows, and an unpaid one until it expires. */
  static Stream<Deal> holders(Deals deals, Coupon coupon) {
    return deals.orders.stream()
        .filter(deal -> deal.coupon == coupon && (deal.delivered || !deal.expired));
  }

  static long usesLeft(Deals deals, Coupon coupon) {
    return Math.max(0, coupon.maxUses - holders(deals, coupon).count());
  }

  static boolean hasHadTheirs(Deals deals, Coupon coupon, Person buyer) {
    return coupon.oncePerBuyer && holders(deals, coupon).anyMatch(deal -> deal.buyer == buyer);
  }

  /** A refund takes back its share of a pack, rounded up. */
  static int credits(Deals deals, Person person) {
    return deals.orders.stream()
        .filter(
            deal ->
                deal.item == Item.pack && deal.buyer == person && deal.delivered && !deal.closed)
        .mapToInt(
            deal -> {
              int granted = Item.CREDITS * deal.quantity;
              return deal.refunded == 0
                  ? granted
                  : granted * (deal.total - deal.refunded) / deal.total;
            })
        .sum();
  }

  /** What is held beyond this is owed back to the buyer. */
  static int dueToTheShop(Deal deal) {
    return deal.closed ? 0 : deal.total;
  }

  static String state(BatchCode code) {
    Holding license = code.license;
    if (license == null) {
      if (code.redemption != null) {
        return code.redemption.closed ? "revoked" : "active";
      }
      return code.revoked ? "revoked" : "unused";
    }
    if (license.revoked) {
      return "revoked";
    }
    return license.begun || license.owners.size() > 1 || changesOf(license).findAny().isPresent()
        ? "active"
        : "unused";
  }
}
