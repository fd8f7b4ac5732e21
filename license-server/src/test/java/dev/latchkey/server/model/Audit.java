package dev.latchkey.server.model;

import static dev.latchkey.server.model.Oracle.Rule.EACH_PAYMENT_HAS_ONE_GRANT;
import static dev.latchkey.server.model.Oracle.Rule.ONLY_A_SECOND_PAYMENT_IS_FLAGGED;
import static dev.latchkey.server.model.Oracle.Rule.SEATS_GO_TO_THOSE_WHO_TOOK_THEM;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.server.model.Facts.Kind;
import dev.latchkey.server.model.Facts.License;
import dev.latchkey.server.model.Facts.Payment;
import dev.latchkey.server.model.Facts.Payment.State;
import dev.latchkey.server.model.Facts.Person;
import dev.latchkey.server.model.Facts.Purchase;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The end of a sequence: what is under way arrives, and the shop must agree with the facts. */
final class Audit {
  private static final double DAYS_A_MONTH = 30.44;

  private Audit() {}

  static void close(Scene scene) {
    Facts facts = scene.facts;
    for (Payment payment : facts.payments().toList()) {
      if (payment.state == State.PAID) {
        Paying.notifyLate(scene, payment, false);
      }
    }
    // The shop would go on asking the gateway about an unpaid order for days.
    for (Payment payment : facts.payments().toList()) {
      if (payment.purchase.paid().findAny().isEmpty()) {
        Paying.payAndNotify(scene, payment);
      }
    }
    Stream.concat(
            facts.purchases.stream().map(each -> each.address),
            facts.licenses.stream().map(each -> each.address))
        .distinct()
        .forEach(person -> checkCustomer(scene, person));
    for (Person person : Person.values()) {
      if (facts.delivered(Kind.pack).anyMatch(pack -> pack.account == person)
          && facts.sessions.stream().noneMatch(session -> session.own == person)) {
        Accounts.signInByMail(scene, person);
      }
    }
    facts.sessions.forEach(session -> Accounts.checkBalance(scene, session));
    // Other tests share the list of what needs attention.
    facts.purchases.forEach(purchase -> returnSurplus(scene, purchase));
    scene.balance =
        BigDecimal.valueOf(facts.payments().mapToInt(payment -> Paying.held(scene, payment)).sum());
  }

  /** The license that staff see on the order's card. */
  static JsonNode licenseOf(Scene scene, Purchase purchase) {
    return customer(scene, purchase.address).path("orderLicenses").path(purchase.orderNo);
  }

  static JsonNode customer(Scene scene, Person person) {
    return scene
        .shop
        .staff()
        .get("/api/v1/admin/customer?email=" + scene.address(person))
        .expect(200)
        .json();
  }

  private static void checkCustomer(Scene scene, Person person) {
    JsonNode customer = customer(scene, person);
    Map<String, JsonNode> active = new HashMap<>();
    for (JsonNode license : customer.path("licenses")) {
      if (license.path("state").asText().equals("active")) {
        active.put(license.path("code").asText(), license);
      }
    }
    List<License> owed =
        scene.facts.licenses.stream()
            .filter(each -> each.address == person && each.isLive())
            .toList();
    EACH_PAYMENT_HAS_ONE_GRANT.require(
        active.keySet().equals(owed.stream().map(each -> each.code.text()).collect(toSet())),
        "%s's active codes are %s, and those paid for are %s",
        person,
        active.keySet().stream().map(scene.facts.codes::get).toList(),
        owed.stream().map(each -> each.code).toList());
    owed.forEach(license -> checkLicense(license, active.get(license.code.text())));
    for (JsonNode order : customer.path("orders")) {
      checkOrder(scene, order);
    }
  }

  private static void checkLicense(License license, JsonNode shown) {
    Set<Person> seated =
        shown.path("devices").findValuesAsText("name").stream()
            .map(Person::valueOf)
            .collect(toSet());
    SEATS_GO_TO_THOSE_WHO_TOOK_THEM.require(
        seated.equals(license.seated),
        "%s seats %s instead of %s",
        license.code,
        seated,
        license.seated);
    if (license.first.kind == Kind.plan) {
      long days =
          ChronoUnit.DAYS.between(
              LocalDate.parse(shown.path("issuedAt").asText().substring(0, 10)),
              LocalDate.parse(shown.path("validThrough").asText()));
      EACH_PAYMENT_HAS_ONE_GRANT.require(
          Math.round(days / DAYS_A_MONTH) == license.paidPeriods(),
          "%s runs for %d days, and %d months are paid for",
          license.code,
          days,
          license.paidPeriods());
    }
  }

  private static void checkOrder(Scene scene, JsonNode order) {
    Purchase purchase =
        scene.facts.purchases.stream()
            .filter(each -> each.orderNo.equals(order.path("orderNo").asText()))
            .findFirst()
            .orElseThrow();
    boolean flagged = order.path("payments").findValuesAsText("refundDue").contains("true");
    int held = Paying.held(scene, purchase);
    ONLY_A_SECOND_PAYMENT_IS_FLAGGED.require(
        flagged == (held > Oracle.dueToTheShop(purchase)),
        "the gateway holds ¥%d for %s, which is %s as paid twice",
        held,
        purchase,
        flagged ? "flagged" : "not flagged");
  }

  private static void returnSurplus(Scene scene, Purchase purchase) {
    if (Paying.held(scene, purchase) > Oracle.dueToTheShop(purchase)) {
      Payment last =
          purchase
              .paid()
              .filter(payment -> Paying.held(scene, payment) > 0)
              .reduce((first, second) -> second)
              .orElseThrow();
      Paying.refund(scene, last, Paying.held(scene, last), false);
    }
  }
}
