package dev.latchkey.server.model;

import static dev.latchkey.server.model.Facts.PRICE;
import static dev.latchkey.server.model.Oracle.Rule.A_FAIR_REQUEST_SUCCEEDS;
import static dev.latchkey.server.model.Oracle.Rule.A_REFUND_IS_MADE_AS_REPORTED;
import static org.awaitility.Awaitility.await;

import dev.latchkey.sandbox.epay.SandboxGateway;
import dev.latchkey.server.model.Facts.Payment;
import dev.latchkey.server.model.Facts.Payment.State;
import dev.latchkey.server.model.Facts.Purchase;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;

/**
 * What the gateway and staff do with money. The gateway admits a payment to the shop's queries only
 * when a step reports it, so the shop's timers cannot change the course of a sequence.
 */
final class Paying {
  private Paying() {}

  static void payAndNotify(Scene scene, Payment payment) {
    reportRefundedFirst(scene, payment);
    scene.tell("%s pays %s, and the notice arrives", payment.purchase.buyer, payment);
    sendNotice(scene, payment, false);
  }

  static void payUnnoticed(Scene scene, Payment payment) {
    reportRefundedFirst(scene, payment);
    scene.tell("%s pays %s, and no notice arrives yet", payment.purchase.buyer, payment);
    payment.state = State.PAID;
  }

  static Payment any(Scene scene, State state) {
    return scene.pick(scene.facts.payments().filter(payment -> payment.state == state));
  }

  static void notifyLate(Scene scene, Payment payment, boolean twice) {
    scene.tell("The notice for %s arrives%s", payment, twice ? " twice at once" : "");
    sendNotice(scene, payment, twice);
  }

  static void notifyAgain(Scene scene) {
    Payment payment = any(scene, State.REPORTED);
    scene.tell("The notice for %s arrives again", payment);
    sendNotice(scene, payment, false);
  }

  static void loseANotice(Scene scene) {
    Payment payment =
        scene.pick(
            scene
                .facts
                .payments()
                .filter(each -> each.state == State.PAID && !each.purchase.delivered));
    Purchase purchase = payment.purchase;
    boolean staff = scene.chance(50);
    scene.tell(
        "The notice for %s is lost, and %s",
        payment, staff ? "staff ask the gateway" : "the buyer waits");
    scene.shop.gateway().pay(payment.reference);
    HandEntries.reported(scene, payment);
    if (staff) {
      scene.shop.staff().post(purchase.staffRoute() + "/check", "{}").expect(200);
    } else {
      await()
          .pollInSameThread()
          .until(
              () -> Ordering.read(scene, purchase, purchase.token).text("status").equals("paid"));
    }
    Ordering.receive(scene, purchase);
  }

  static void refund(Scene scene) {
    Payment payment =
        scene.pick(
            scene
                .facts
                .payments()
                .filter(each -> each.purchase.delivered && held(scene, each) > 0));
    // Staff can tell two payments or two claims apart only once the gateway has spoken.
    if (payment.purchase.paid().count() > 1
        || HandEntries.claiming(scene, payment.tradeNo).stream()
            .anyMatch(other -> other != payment.purchase)) {
      reportAll(scene, payment.purchase);
    }
    refund(scene, payment, scene.chance(35) ? 2 : held(scene, payment), scene.chance(40));
  }

  static void refund(Scene scene, Payment payment, int amount, boolean atTheGateway) {
    scene.tell(
        "Staff refund ¥%d of %s%s",
        amount, payment, atTheGateway ? " at the gateway, and record that" : "");
    SandboxGateway gateway = scene.shop.gateway();
    gateway.pay(payment.reference);
    payment.purchase.refundTried = true;
    int before = held(scene, payment);
    if (atTheGateway) {
      new Http(gateway.url())
          .submit(
              "/api.php?act=refund",
              Map.of(
                  "pid",
                  gateway.pid(),
                  "key",
                  gateway.key(),
                  "trade_no",
                  payment.tradeNo,
                  "money",
                  amount + ".00"));
    }
    Map<String, Object> body = new HashMap<>();
    body.put("amount", amount + ".00");
    body.put("reason", "asked for");
    body.put("elsewhere", atTheGateway);
    body.put("tradeNo", payment.state == State.REPORTED ? payment.tradeNo : null);
    Http staff = scene.shop.staff().with("Idempotency-Key", UUID.randomUUID().toString());
    String route = payment.purchase.staffRoute() + "/refund";
    Reply reply = staff.post(route, body);
    // The shop need not know where to send the refund of a payment that staff entered.
    A_FAIR_REQUEST_SUCCEEDS.require(
        reply.status() == 200
            || (reply.status() / 100 == 4 && payment.state == State.PAID && !atTheGateway),
        "the refund gets %s",
        reply.body());
    if (scene.chance(20)) {
      scene.tell("  and send that request again");
      staff.post(route, body);
    }
    int returned = before - held(scene, payment);
    A_REFUND_IS_MADE_AS_REPORTED.require(
        returned == (reply.status() == 200 ? amount : 0),
        "the shop answers %s, and the gateway returns ¥%d",
        reply.outcome(),
        returned);
    if (returned == 0) {
      scene.tell("  the shop refuses");
    }
    payment.purchase.kept = Math.min(payment.purchase.kept, held(scene, payment.purchase));
  }

  /** By the gateway's own ledger. */
  static int held(Scene scene, Payment payment) {
    return payment.state == State.OPEN
        ? 0
        : PRICE - scene.shop.gateway().refunded(payment.reference).intValueExact();
  }

  static int held(Scene scene, Purchase purchase) {
    return purchase.payments.stream().mapToInt(payment -> held(scene, payment)).sum();
  }

  /** The shop cannot tell which of two unreported payments staff have refunded at the gateway. */
  private static void reportRefundedFirst(Scene scene, Payment next) {
    if (next.purchase.refundTried) {
      reportAll(scene, next.purchase);
    }
  }

  private static void reportAll(Scene scene, Purchase purchase) {
    purchase
        .paid()
        .filter(each -> each.state == State.PAID)
        .toList()
        .forEach(each -> notifyLate(scene, each, false));
  }

  private static void sendNotice(Scene scene, Payment payment, boolean twice) {
    scene.shop.gateway().pay(payment.reference);
    HandEntries.reported(scene, payment);
    URI notice = scene.shop.gateway().noticeUrl(payment.reference);
    Runnable send = () -> scene.shop.visitor().get(notice).expect(200);
    CompletableFuture<Void> copy =
        twice ? CompletableFuture.runAsync(send) : CompletableFuture.completedFuture(null);
    send.run();
    copy.join();
    Ordering.receive(scene, payment.purchase);
  }
}
