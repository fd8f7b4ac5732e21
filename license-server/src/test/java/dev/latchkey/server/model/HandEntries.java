package dev.latchkey.server.model;

import static dev.latchkey.server.model.Oracle.Rule.ONE_PAYMENT_PAYS_ONE_ORDER;

import dev.latchkey.server.model.Facts.Payment;
import dev.latchkey.server.model.Facts.Payment.State;
import dev.latchkey.server.model.Facts.Purchase;
import dev.latchkey.testing.Reply;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Staff mark orders as paid, rightly or wrongly, and change their minds. */
final class HandEntries {
  private HandEntries() {}

  static void markPaid(Scene scene) {
    boolean mistaken = scene.chance(25);
    Purchase purchase =
        scene.pick(
            scene.facts.purchases.stream()
                .filter(
                    each -> !each.delivered && (mistaken || each.paid().findAny().isPresent())));
    if (enter(scene, purchase, "mark-paid", "mark " + purchase + " as paid")) {
      Ordering.receive(scene, purchase);
    }
  }

  static void correct(Scene scene) {
    Purchase purchase = anyEntry(scene);
    enter(scene, purchase, "hand-entry/correct", "correct the entry of " + purchase);
  }

  static void withdraw(Scene scene) {
    Purchase purchase = anyEntry(scene);
    scene.tell("Staff withdraw the entry of %s", purchase);
    scene
        .shop
        .staff()
        .post(purchase.staffRoute() + "/hand-entry/withdraw", Map.of("reason", "a mistake"))
        .expect(200);
    takeBack(scene, purchase);
  }

  /** The gateway's word outranks that of staff, also for other orders that claim this payment. */
  static void reported(Scene scene, Payment payment) {
    payment.state = State.REPORTED;
    payment.purchase.entry = null;
    for (Purchase rival : claiming(scene, payment.tradeNo)) {
      // A refund shows that it had money of its own.
      if (rival.kept < Facts.PRICE) {
        rival.entry = "";
      } else {
        takeBack(scene, rival);
      }
    }
  }

  static List<Purchase> claiming(Scene scene, String tradeNo) {
    return scene.facts.purchases.stream().filter(each -> tradeNo.equals(each.entry)).toList();
  }

  private static boolean enter(Scene scene, Purchase purchase, String action, String inWords) {
    Payment named =
        scene.pick(
            scene.chance(30)
                // After a refund, the shop may or may not have asked the gateway about a payment.
                ? scene
                    .facts
                    .payments()
                    .filter(each -> each.state != State.PAID || !each.purchase.refundTried)
                : purchase.payments.stream());
    boolean numbered = scene.chance(75);
    boolean receipt = scene.chance(35) && named.purchase == purchase;
    String number = numbered ? (receipt ? "UP" : "") + named.tradeNo : "";
    scene.tell(
        "Staff %s, with %s",
        inWords,
        numbered
            ? (receipt ? "the number on the receipt for " : "the trade number of ") + named
            : "no number");
    Map<String, String> body = new HashMap<>(Map.of("reason", "saw the receipt"));
    body.put("tradeNo", numbered ? number : null);
    Reply reply = scene.shop.staff().post(purchase.staffRoute() + "/" + action, body);
    if (numbered
        && (named.state == State.REPORTED
            || claiming(scene, number).stream().anyMatch(other -> other != purchase))) {
      ONE_PAYMENT_PAYS_ONE_ORDER.require(
          reply.status() / 100 == 4, "the shop answers %s", reply.outcome());
      scene.tell("  the shop refuses");
      return false;
    }
    reply.expect(200);
    purchase.entry = number;
    return true;
  }

  /** The goods end, and the buyer's wish stands: a payment still has to bring them. */
  private static void takeBack(Scene scene, Purchase withdrawn) {
    Purchase again =
        new Purchase(
            ~withdrawn.id, scene.facts.purchases.size() + 1, withdrawn.buyer, withdrawn.kind);
    scene.tell("  %s is taken back, and can go on as %s", withdrawn, again);
    again.follows = withdrawn;
    again.address = withdrawn.address;
    again.account = withdrawn.account;
    again.lapsed = withdrawn.lapsed;
    again.session = withdrawn.session;
    again.orderNo = withdrawn.orderNo;
    again.token = withdrawn.token;

    again.payments.addAll(withdrawn.payments);
    again.payments.forEach(payment -> payment.purchase = again);
    scene.facts.purchases.add(again);
    withdrawn.payments.clear();
    withdrawn.entry = null;
    withdrawn.key = null;
    withdrawn.kept = 0;
  }

  private static Purchase anyEntry(Scene scene) {
    return scene.pick(
        scene.facts.purchases.stream().filter(each -> each.entry != null && !each.refundTried));
  }
}
