package dev.latchkey.server.model;

import static dev.latchkey.server.model.Oracle.Rule.A_COUPON_KEEPS_ITS_CAPS;
import static dev.latchkey.server.model.Oracle.Rule.CODES_ARE_SEEN_ONLY_BY_RIGHT;
import static dev.latchkey.server.model.Oracle.Rule.ONE_PURCHASE_IS_ONE_ORDER;
import static dev.latchkey.server.model.Oracle.Rule.ONLY_A_FITTING_LICENSE_IS_CHANGED;
import static dev.latchkey.server.model.Oracle.Rule.THE_BUYER_PAYS_THE_PRICE;

import dev.latchkey.server.model.Deals.Coupon;
import dev.latchkey.server.model.Deals.Deal;
import dev.latchkey.server.model.Deals.Holding;
import dev.latchkey.server.model.Deals.Money;
import dev.latchkey.server.model.Deals.Way;
import dev.latchkey.server.model.Facts.Person;
import dev.latchkey.testing.Reply;
import java.math.BigDecimal;
import java.net.URI;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** How orders with coupons, quantities and changes come about. */
final class Dealing {
  private static final String ORDERS = "/api/v1/orders";

  /** It does not divide evenly among three units. */
  private static final int AGREED_PRICE = 1_000;

  private Dealing() {}

  /** Paid at once more often than not, so that later steps find something to act on. */
  static void order(Scene scene, Item item, int couponChance) {
    Deal deal = wish(scene, item);
    if (scene.chance(couponChance)) {
      deal.coupon =
          scene.deals.coupons.isEmpty() || scene.chance(10)
              ? newCoupon(scene)
              : scene.pick(scene.deals.coupons.stream());
    }
    Way way = scene.chance(70) ? Way.epay : Way.bank;
    scene.tell("%s orders %s, to pay by %s", deal.buyer, deal.wish(), way);
    Reply reply = submit(scene, deal, way);
    if (refusedForItsLicense(scene, deal, reply)) {
      return;
    }
    boolean allowed =
        deal.coupon == null
            || (DealOracle.usesLeft(scene.deals, deal.coupon) > 0
                && !DealOracle.hasHadTheirs(scene.deals, deal.coupon, deal.buyer));
    A_COUPON_KEEPS_ITS_CAPS.require(
        deal.coupon == null || allowed != isCouponRefused(reply),
        "the shop answers %s",
        reply.body());
    if (!allowed) {
      scene.tell("  the shop refuses");
      return;
    }
    placed(scene, deal, reply);
    if (!deal.delivered && scene.chance(deal.coupon == null ? 75 : 35)) {
      Settling.pay(scene, deal);
    }
  }

  /** Everyone wants the coupon at once. Chance decides who gets it, but not how many do. */
  static void rush(Scene scene) {
    Coupon coupon = scene.pick(scene.deals.coupons.stream());
    scene.tell("Everyone orders a pack with %s at the same moment", coupon);
    long entitled =
        Stream.of(Person.values())
            .filter(person -> !DealOracle.hasHadTheirs(scene.deals, coupon, person))
            .count();
    long expected = Math.min(entitled, DealOracle.usesLeft(scene.deals, coupon));
    Map<Deal, CompletableFuture<Reply>> sent = new LinkedHashMap<>();
    for (Person person : Person.values()) {
      Deal deal = new Deal(scene.id() + person.id(), person, Item.pack);
      deal.coupon = coupon;
      sent.put(
          deal,
          CompletableFuture.supplyAsync(
              () -> submit(scene, deal, Way.epay), task -> new Thread(task).start()));
    }
    sent.values().removeIf(reply -> isCouponRefused(reply.join()));
    A_COUPON_KEEPS_ITS_CAPS.require(
        sent.size() == expected, "%d get it instead of %d", sent.size(), expected);
    for (var order : sent.entrySet()) {
      Deal deal = order.getKey();
      A_COUPON_KEEPS_ITS_CAPS.require(
          !DealOracle.hasHadTheirs(scene.deals, coupon, deal.buyer),
          "%s gets it twice",
          deal.buyer);
      placed(scene, deal, order.getValue().join());
    }
  }

  static void raiseACap(Scene scene) {
    Coupon coupon = scene.pick(scene.deals.coupons.stream());
    coupon.maxUses++;
    scene.tell("Staff allow %d uses of %s", coupon.maxUses, coupon);
    save(scene, coupon);
  }

  static void quote(Scene scene, Item item) {
    Deal deal = wish(scene, item);
    deal.total = scene.chance(25) ? 0 : AGREED_PRICE;
    scene.tell("Staff quote %s ¥%s for %s", deal.buyer, Deals.yuan(deal.total), deal.wish());
    if (agree(scene, deal, "/api/v1/admin/orders", Map.of()) && deal.total == 0) {
      Settling.receive(scene, deal, new Money(Way.free, null, 0));
    }
  }

  static void recordAnOutsideSale(Scene scene, Item item) {
    Deal deal = wish(scene, item);
    deal.total = AGREED_PRICE;
    scene.tell("Taobao sells %s %s", deal.buyer, deal.wish());
    String reference = UUID.randomUUID().toString();
    if (agree(
        scene,
        deal,
        "/api/v1/admin/outside-sales",
        Map.of("channel", Way.taobao, "reference", reference))) {
      Settling.receive(scene, deal, new Money(Way.taobao, reference, deal.total));
    }
  }

  /** As after a lost reply, but at any later time. */
  static void repeatARequest(Scene scene) {
    Deal deal = scene.pick(scene.deals.orders.stream().filter(each -> each.request != null));
    scene.tell("The request of %s is sent again", deal);
    Reply reply = deal.request.get();
    ONE_PURCHASE_IS_ONE_ORDER.require(
        reply.text("orderNo").equals(deal.orderNo), "the shop answers %s", reply.body());
    DealAudit.checkGoods(scene, deal);
  }

  /** Gives it a name, and a place among the facts. */
  static void note(Scene scene, Deal deal, String orderNo) {
    scene.deals.orders.add(deal);
    deal.name = "order " + scene.deals.orders.size();
    deal.orderNo = orderNo;
    scene.tell("  that is %s of %s, for ¥%s", deal, deal.buyer, Deals.yuan(deal.total));
  }

  /** Mostly one that was changed before, so that changes meet. */
  static Holding anyLicense(Scene scene) {
    List<Holding> changed =
        scene.deals.licenses.stream().filter(each -> !each.history.isEmpty()).toList();
    return scene.pick(
        scene.chance(70) && !changed.isEmpty() ? changed.stream() : scene.deals.licenses.stream());
  }

  /** The shop must refuse a change exactly when the license does not qualify. */
  static boolean refusedForItsLicense(Scene scene, Deal deal, Reply reply) {
    Optional<String> obstacle = DealOracle.obstacle(deal.item, deal.target, scene.today);
    if (obstacle.isPresent()) {
      ONLY_A_FITTING_LICENSE_IS_CHANGED.require(
          reply.outcome().endsWith(obstacle.get()) || isCouponRefused(reply),
          "the shop answers %s instead of %s",
          reply.outcome(),
          obstacle.get());
      scene.tell("  the shop refuses");
    }
    return obstacle.isPresent();
  }

  private static Deal wish(Scene scene, Item item) {
    Deal deal = new Deal(scene.id(), scene.anyone(), item);
    deal.target = item.isChange() ? anyLicense(scene) : null;
    deal.quantity = item.isUpgrade() || scene.chance(30) ? 1 : scene.chance(70) ? 3 : 2;
    deal.separateCodes = scene.chance(50) && item == Item.pro && deal.quantity > 1;
    return deal;
  }

  private static Map<String, Object> bodyOf(Scene scene, Deal deal) {
    Map<String, Object> body = new HashMap<>();
    body.put("productId", Shop.productOf(scene.app, deal.item));
    body.put("email", scene.address(deal.buyer));
    body.put("quantity", deal.quantity);
    body.put("separateCodes", deal.separateCodes);
    body.put("key", deal.target == null ? null : deal.target.code);
    body.put("coupon", deal.coupon == null ? null : deal.coupon.code);
    return body;
  }

  private static Reply submit(Scene scene, Deal deal, Way way) {
    Map<String, Object> body = bodyOf(scene, deal);
    body.put("gateway", way);
    String key = UUID.randomUUID().toString();
    deal.request = () -> scene.shop.visitor().with("Idempotency-Key", key).post(ORDERS, body);
    return deal.request.get();
  }

  private static void placed(Scene scene, Deal deal, Reply reply) {
    deal.total = DealOracle.price(deal, scene.today);
    note(scene, deal, reply.expect(201).text("orderNo"));
    THE_BUYER_PAYS_THE_PRICE.require(
        reply.text("price/amount").equals(Deals.yuan(deal.total)),
        "the shop asks for ¥%s",
        reply.text("price/amount"));
    String reference = Ordering.after("out_trade_no=", reply.text("payUrl"));
    if (!reference.isEmpty()) {
      scene.shop.gateway().submit(URI.create(reply.text("payUrl")));
      deal.openAtGateway = reference;
    }
    if (deal.total == 0) {
      Settling.receive(scene, deal, new Money(Way.free, null, 0));
    }
    if (deal.target != null) {
      String page =
          scene
              .shop
              .visitor()
              .bearer(reply.text("accessToken"))
              .get(ORDERS + "/" + deal.orderNo)
              .expect(200)
              .body();
      CODES_ARE_SEEN_ONLY_BY_RIGHT.require(
          !page.contains(deal.target.code), "%s shows the code", deal);
    }
  }

  /** False if the shop rightly refuses. */
  private static boolean agree(Scene scene, Deal deal, String route, Map<String, Object> more) {
    Map<String, Object> body = bodyOf(scene, deal);
    body.putAll(more);
    body.put("price", Map.of("amount", Deals.yuan(deal.total), "currency", "CNY"));
    // An outside sale must be known by its reference alone.
    String key = more.isEmpty() ? UUID.randomUUID().toString() : null;
    deal.request =
        () ->
            (key == null ? scene.shop.staff() : scene.shop.staff().with("Idempotency-Key", key))
                .post(route, body);
    Reply reply = deal.request.get();
    if (refusedForItsLicense(scene, deal, reply)) {
      return false;
    }
    note(scene, deal, reply.expect(201).text("orderNo"));
    return true;
  }

  private static boolean isCouponRefused(Reply reply) {
    return reply.outcome().endsWith("coupon_refused");
  }

  private static Coupon newCoupon(Scene scene) {
    Coupon coupon = new Coupon(scene.id(), scene.deals.coupons.size() + 1, "M" + UUID.randomUUID());
    if (scene.chance(60)) {
      // An eighth and a bit, which often ends in half a fen.
      coupon.basisPoints = scene.chance(30) ? 10_000 : 1_225;
    } else {
      coupon.amount = 800;
    }
    coupon.maxUses = scene.chance(50) ? 1 : 2;
    coupon.oncePerBuyer = scene.chance(40);
    scene.deals.coupons.add(coupon);
    scene.tell(
        "Staff make %s: %s off, %d uses%s",
        coupon,
        coupon.amount > 0 ? "¥" + Deals.yuan(coupon.amount) : coupon.basisPoints / 100.0 + "%",
        coupon.maxUses,
        coupon.oncePerBuyer ? ", one per buyer" : "");
    save(scene, coupon);
    return coupon;
  }

  private static void save(Scene scene, Coupon coupon) {
    Map<String, Object> terms = new HashMap<>();
    terms.put("percent", coupon.amount > 0 ? null : BigDecimal.valueOf(coupon.basisPoints, 2));
    terms.put("amount", coupon.amount > 0 ? Map.of("CNY", Deals.yuan(coupon.amount)) : null);
    terms.put("maxUses", coupon.maxUses);
    terms.put("perBuyer", coupon.oncePerBuyer ? 1 : null);
    scene.shop.staff().put("/api/v1/admin/coupons/" + coupon.code, terms).expect(200);
  }
}
