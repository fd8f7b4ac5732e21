package dev.latchkey.server.model;

import static dev.latchkey.server.model.Oracle.Rule.A_COUPON_KEEPS_ITS_CAPS;
import static dev.latchkey.server.model.Oracle.Rule.A_LICENSE_IS_WORTH_WHAT_WAS_PAID;
import static dev.latchkey.server.model.Oracle.Rule.EACH_PAYMENT_HAS_ONE_GRANT;
import static dev.latchkey.server.model.Oracle.Rule.ONLY_A_FITTING_LICENSE_IS_CHANGED;
import static dev.latchkey.server.model.Oracle.Rule.ONLY_A_SECOND_PAYMENT_IS_FLAGGED;
import static dev.latchkey.server.model.Oracle.Rule.ONLY_UNUSED_CODES_ARE_REVOKED;
import static dev.latchkey.server.model.Oracle.Rule.SEATS_GO_TO_THOSE_WHO_TOOK_THEM;
import static dev.latchkey.server.model.Oracle.Rule.THE_BUYER_PAYS_THE_PRICE;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.server.model.DealOracle.Worth;
import dev.latchkey.server.model.Deals.Batch;
import dev.latchkey.server.model.Deals.Coupon;
import dev.latchkey.server.model.Deals.Deal;
import dev.latchkey.server.model.Deals.Holding;
import dev.latchkey.server.model.Deals.Money;
import dev.latchkey.server.model.Facts.Person;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Holds what the shop shows against {@link DealOracle}: goods after each step, and all at the end.
 */
final class DealAudit {
  private DealAudit() {}

  static void close(Scene scene) {
    Deals deals = scene.deals;
    deals.coupons.forEach(coupon -> checkCoupon(scene, coupon));
    // Other tests share the gateway's queries and the list of what needs attention.
    for (Deal deal : List.copyOf(deals.orders)) {
      if (deal.openAtGateway != null) {
        Settling.payAtTheGateway(scene, deal);
      } else if (!deal.delivered && !deal.expired) {
        Settling.expire(scene, deal);
      }
    }
    for (Deal deal : deals.orders) {
      checkMoney(scene, deal);
      returnWhatIsOwed(scene, deal);
    }
    deals.coupons.forEach(coupon -> checkCoupon(scene, coupon));
    deals.batches.forEach(batch -> checkBatch(scene, batch));
    deals.licenses.stream()
        .flatMap(license -> license.owners.stream())
        .distinct()
        .forEach(person -> checkLicensesOf(scene, person));
    deals.orders.stream()
        .filter(deal -> deal.item == Item.pack)
        .map(deal -> deal.buyer)
        .distinct()
        .forEach(person -> checkCredits(scene, person));
    scene.balance =
        scene.balance.add(BigDecimal.valueOf(deals.orders.stream().mapToInt(Deal::held).sum(), 2));
  }

  static void checkGoods(Scene scene, Deal deal) {
    if (deal.item != Item.pack) {
      checkLicensesOf(scene, deal.target == null ? deal.buyer : deal.target.owner);
    }
  }

  /** The address must have these licenses and no others. */
  static void checkLicensesOf(Scene scene, Person person) {
    Map<String, JsonNode> shown = new HashMap<>();
    Audit.customer(scene, person)
        .path("licenses")
        .forEach(license -> shown.put(license.path("code").asText(), license));
    List<Holding> owned =
        scene.deals.licenses.stream().filter(each -> each.owner == person).toList();
    EACH_PAYMENT_HAS_ONE_GRANT.require(
        shown.keySet().equals(owned.stream().map(each -> each.code).collect(toSet())),
        "%s has %d licenses, and is owed %s",
        person,
        shown.size(),
        owned);
    owned.forEach(license -> checkLicense(scene, license, shown.get(license.code)));
  }

  private static void checkLicense(Scene scene, Holding license, JsonNode shown) {
    license.serverId = shown.path("id").asText();
    String state = shown.path("state").asText();
    A_LICENSE_IS_WORTH_WHAT_WAS_PAID.require(
        state.equals("revoked") == license.revoked, "%s is %s", license, state);
    List<String> changes =
        DealOracle.changesOf(license)
            .map(
                change ->
                    DealOracle.unitsKept(change) == 0
                        ? "taken_back"
                        : change.notApplied ? "not_applied" : "applied")
            .toList();
    List<String> listed = shown.path("changes").findValuesAsText("state");
    ONLY_A_FITTING_LICENSE_IS_CHANGED.require(
        listed.equals(changes), "the changes of %s are %s instead of %s", license, listed, changes);
    if (license.revoked) {
      return;
    }
    Worth owed = DealOracle.worth(license, scene.today);
    Worth worth =
        new Worth(
            Item.Edition.valueOf(
                shown.path("productId").asText().substring(scene.app.length() + 1)),
            shown.path("seats").asInt(),
            shown.hasNonNull("validThrough")
                ? LocalDate.parse(shown.path("validThrough").asText())
                : null);
    A_LICENSE_IS_WORTH_WHAT_WAS_PAID.require(
        worth.equals(owed), "%s has %s instead of %s", license, worth, owed);
    // Devices that came in the same millisecond may go in either order.
    List<String> devices = shown.path("devices").findValuesAsText("name");
    SEATS_GO_TO_THOSE_WHO_TOOK_THEM.require(
        license.devices.containsAll(devices)
            && devices.size() == Math.min(license.devices.size(), owed.seats()),
        "%s has %d seats, and keeps %d of its %d devices",
        license,
        owed.seats(),
        devices.size(),
        license.devices.size());
    license.devices.retainAll(devices);
  }

  private static void checkCoupon(Scene scene, Coupon coupon) {
    JsonNode shown =
        scene.shop.staff().get("/api/v1/admin/coupons/" + coupon.code).expect(200).json();
    long uses = DealOracle.holders(scene.deals, coupon).filter(deal -> deal.delivered).count();
    long reserved = DealOracle.holders(scene.deals, coupon).count() - uses;
    A_COUPON_KEEPS_ITS_CAPS.require(
        shown.path("uses").asLong() == uses && shown.path("reserved").asLong() == reserved,
        "%s has %s uses and %s reserved, instead of %d and %d",
        coupon,
        shown.path("uses"),
        shown.path("reserved"),
        uses,
        reserved);
  }

  private static void checkMoney(Scene scene, Deal deal) {
    JsonNode payments =
        scene.shop.staff().get(deal.staffRoute()).expect(200).json().at("/order/payments");
    List<String> booked = new ArrayList<>();
    for (JsonNode payment : payments) {
      if (!payment.path("withdrawn").asBoolean()) {
        booked.add(
            payment.path("gateway").asText() + " " + payment.at("/left/amount").asText("0.00"));
      }
    }
    List<String> held =
        deal.payments.stream().map(each -> each.way + " " + Deals.yuan(each.held)).toList();
    THE_BUYER_PAYS_THE_PRICE.require(
        booked.equals(held), "%s holds %s instead of %s", deal, booked, held);
    boolean flagged = payments.findValuesAsText("refundDue").contains("true");
    ONLY_A_SECOND_PAYMENT_IS_FLAGGED.require(
        flagged == (deal.held() > DealOracle.dueToTheShop(deal)),
        "%s holds %s, and is %s as paid twice",
        deal,
        held,
        flagged ? "flagged" : "not flagged");
  }

  /** A second payment, and all that was paid for a change that could not be applied. */
  private static void returnWhatIsOwed(Scene scene, Deal deal) {
    for (int i = deal.payments.size() - 1; i >= 0; i--) {
      Money payment = deal.payments.get(i);
      boolean owed =
          deal.held() > DealOracle.dueToTheShop(deal) || (deal.notApplied && !deal.closed);
      if (owed && (payment.held > 0 || deal.total == 0)) {
        Settling.refund(scene, deal, payment, payment.held);
      }
    }
  }

  private static void checkBatch(Scene scene, Batch batch) {
    List<String> shown =
        scene
            .shop
            .staff()
            .get(batch.staffRoute() + "/codes.csv")
            .expect(200)
            .body()
            .lines()
            .skip(1)
            .map(row -> row.replace("\"", "").split(",", -1)[1])
            .toList();
    List<String> states = batch.codes().stream().map(DealOracle::state).toList();
    ONLY_UNUSED_CODES_ARE_REVOKED.require(
        shown.equals(states), "the codes of %s are %s instead of %s", batch, shown, states);
  }

  private static void checkCredits(Scene scene, Person person) {
    int balance =
        Reselling.signedIn(scene, person)
            .get("/api/v1/accounts/me/wallets/" + Shop.UNIT)
            .expect(200)
            .json()
            .path("balance")
            .asInt();
    int owed = DealOracle.credits(scene.deals, person);
    EACH_PAYMENT_HAS_ONE_GRANT.require(
        balance == owed, "%s has %d credits instead of %d", person, balance, owed);
  }
}
