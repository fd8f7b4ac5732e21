package dev.latchkey.server.model;

import static dev.latchkey.server.model.Oracle.Rule.A_REFUND_IS_MADE_AS_REPORTED;
import static dev.latchkey.server.model.Oracle.Rule.EACH_PAYMENT_HAS_ONE_GRANT;
import static dev.latchkey.server.model.Oracle.Rule.ONE_PAYMENT_PAYS_ONE_ORDER;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.server.model.Deals.Deal;
import dev.latchkey.server.model.Deals.Holding;
import dev.latchkey.server.model.Deals.Money;
import dev.latchkey.server.model.Deals.Paid;
import dev.latchkey.server.model.Deals.Way;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import java.math.BigDecimal;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;

/** How the orders of {@link Dealing} are paid, expire and are refunded. */
final class Settling {
  private Settling() {}

  /** However late, and at the gateway even if a transfer has paid the order already. */
  static void payAny(Scene scene) {
    pay(
        scene,
        scene.pick(
            scene.deals.orders.stream()
                .filter(each -> !each.delivered || each.openAtGateway != null)));
  }

  static void pay(Scene scene, Deal deal) {
    if (deal.openAtGateway != null && (scene.chance(80) || deal.delivered)) {
      payAtTheGateway(scene, deal);
    } else {
      confirmATransfer(scene, deal);
    }
  }

  static void payAtTheGateway(Scene scene, Deal deal) {
    scene.tell("%s pays %s at the gateway", deal.buyer, deal);
    String reference = deal.openAtGateway;
    deal.openAtGateway = null;
    scene.shop.gateway().pay(reference);
    URI notice = scene.shop.gateway().noticeUrl(reference);
    scene.shop.visitor().get(notice).expect(200);
    Deal paid = deal.withdrawn ? successorOf(scene, deal) : deal;
    paid.paidAtGateway = reference;
    receive(
        scene,
        paid,
        new Money(Way.epay, Ordering.after("[?&]trade_no=", notice.toString()), deal.total));
  }

  /**
   * Lanes share one clock, so staff cancel it, which ends its time to pay just as the clock would.
   */
  static void expire(Scene scene) {
    expire(
        scene,
        scene.pick(scene.deals.orders.stream().filter(each -> !each.delivered && !each.expired)));
  }

  static void expire(Scene scene, Deal deal) {
    scene.tell("The time to pay %s ends", deal);
    scene
        .shop
        .staff()
        .post(deal.staffRoute() + "/cancel", Map.of("reason", "too late"))
        .expect(200);
    deal.expired = true;
  }

  static void confirmAny(Scene scene) {
    confirmATransfer(
        scene, scene.pick(scene.deals.orders.stream().filter(each -> !each.delivered)));
  }

  static void withdrawATransfer(Scene scene) {
    Deal deal =
        scene.pick(
            scene.deals.orders.stream()
                .filter(each -> each.payments.size() == 1 && each.payments.get(0).way == Way.bank)
                .filter(each -> each.refunded == 0));
    scene.tell("Staff withdraw the transfer of %s", deal);
    scene
        .shop
        .staff()
        .post(deal.staffRoute() + "/hand-entry/withdraw", Map.of("reason", "a mistake"))
        .expect(200);
    deal.payments.clear();
    deal.withdrawn = true;
    takeBack(scene, deal);
  }

  /** All of a payment, the price of one unit, or a fen less than that. */
  static void refund(Scene scene, Predicate<Item> kind) {
    Deal deal =
        scene.pick(
            scene.deals.orders.stream().filter(each -> kind.test(each.item) && isRefundable(each)));
    List<Money> open =
        deal.payments.stream().filter(each -> each.held > 0 || deal.total == 0).toList();
    Money payment = open.get(scene.chance(50) ? 0 : open.size() - 1);
    int part = deal.total / deal.quantity - (scene.chance(30) ? 1 : 0);
    refund(
        scene,
        deal,
        payment,
        scene.chance(35) || deal.total == 0 ? payment.held : Math.min(part, payment.held));
  }

  static void refund(Scene scene, Deal deal, Money payment, int amount) {
    scene.tell("Staff refund ¥%s of %s (%s)", Deals.yuan(amount), deal, payment.way);
    Map<String, Object> body = new HashMap<>();
    body.put("amount", amount == 0 ? null : Deals.yuan(amount));
    body.put("reason", "asked for");
    body.put("tradeNo", payment.tradeNo);
    body.put("elsewhere", payment.way != Way.epay);
    Http staff = scene.shop.staff().with("Idempotency-Key", UUID.randomUUID().toString());
    for (int copies = scene.chance(20) ? 2 : 1; copies > 0; copies--) {
      staff.post(deal.staffRoute() + "/refund", body).expect(200);
    }
    payment.held -= amount;
    if (payment.way == Way.epay) {
      BigDecimal returned = scene.shop.gateway().refunded(deal.paidAtGateway);
      A_REFUND_IS_MADE_AS_REPORTED.require(
          returned.compareTo(BigDecimal.valueOf(deal.total - payment.held, 2)) == 0,
          "the gateway has returned ¥%s",
          returned);
    }
    takeBack(scene, deal);
  }

  /** What the money that is left no longer pays for has gone. */
  static void takeBack(Scene scene, Deal deal) {
    deal.refunded = Math.max(deal.refunded, deal.total - deal.held());
    deal.closed |= deal.held() == 0;
    while (deal.separateCodes
        && deal.paidBack.size() < deal.quantity - DealOracle.unitsKept(deal)) {
      deal.paidBack.add(DealOracle.nextToGo(deal));
    }
    (deal.closed ? deal.licenses : deal.paidBack).forEach(license -> license.revoked = true);
    DealAudit.checkGoods(scene, deal);
  }

  /** The first payment brings the goods, and a second one nothing. */
  static void receive(Scene scene, Deal deal, Money payment) {
    deal.payments.add(payment);
    if (!deal.delivered && deal.target != null) {
      deal.notApplied = DealOracle.obstacle(deal.item, deal.target, scene.today).isPresent();
      deal.target.history.add(new Paid(deal));
    } else if (!deal.delivered && deal.item == Item.pro) {
      JsonNode codes =
          scene
              .shop
              .staff()
              .get(deal.staffRoute() + "/codes")
              .expect(200)
              .json()
              .path("licenseKeys");
      EACH_PAYMENT_HAS_ONE_GRANT.require(
          codes.size() == (deal.separateCodes ? deal.quantity : 1),
          "%s gives %d codes",
          deal,
          codes.size());
      for (JsonNode code : codes) {
        Holding license =
            new Holding(
                deal.id + deal.licenses.size(),
                scene.deals.licenses.size() + 1,
                code.asText(),
                deal,
                deal.buyer);
        deal.licenses.add(license);
        scene.deals.licenses.add(license);
      }
      scene.tell("  %s gives %s", deal, deal.licenses);
    }
    deal.delivered = true;
    DealAudit.checkGoods(scene, deal);
  }

  private static boolean isRefundable(Deal deal) {
    return deal.held() > 0 || (deal.delivered && !deal.closed);
  }

  private static void confirmATransfer(Scene scene, Deal deal) {
    Optional<Money> other =
        scene.deals.orders.stream()
            .flatMap(each -> each.payments.stream())
            .filter(each -> each.way == Way.bank)
            .findFirst();
    if (scene.chance(25) && other.isPresent()) {
      scene.tell("Staff confirm a transfer for %s, with the number of an earlier one", deal);
      Reply reply = markPaid(scene, deal, other.get().tradeNo);
      ONE_PAYMENT_PAYS_ONE_ORDER.require(
          reply.status() / 100 == 4, "the shop answers %s", reply.outcome());
      return;
    }
    scene.tell("Staff confirm a transfer for %s", deal);
    String number = "B" + deal.orderNo;
    markPaid(scene, deal, number).expect(200);
    receive(scene, deal, new Money(Way.bank, number, deal.total));
  }

  private static Reply markPaid(Scene scene, Deal deal, String number) {
    return scene
        .shop
        .staff()
        .post(
            deal.staffRoute() + "/mark-paid",
            Map.of("reason", "on the statement", "tradeNo", number, "transfer", true));
  }

  /**
   * It has the same contents and price. The coupon's use stays with the order that was withdrawn.
   */
  private static Deal successorOf(Scene scene, Deal withdrawn) {
    Deal again = new Deal(~withdrawn.id, withdrawn.buyer, withdrawn.item);
    again.quantity = withdrawn.quantity;
    again.separateCodes = withdrawn.separateCodes;
    again.target = withdrawn.target;
    again.total = withdrawn.total;
    withdrawn.request = null;
    Dealing.note(scene, again, scene.shop.staff().get(withdrawn.staffRoute()).text("continuedAs"));
    EACH_PAYMENT_HAS_ONE_GRANT.require(!again.orderNo.isEmpty(), "%s is not opened", again);
    return again;
  }
}
