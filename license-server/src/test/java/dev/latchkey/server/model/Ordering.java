package dev.latchkey.server.model;

import static dev.latchkey.server.model.Oracle.Rule.A_DEAD_CODE_STAYS_DEAD;
import static dev.latchkey.server.model.Oracle.Rule.EACH_PAYMENT_HAS_ONE_GRANT;
import static dev.latchkey.server.model.Oracle.Rule.ONE_PURCHASE_IS_ONE_ORDER;
import static dev.latchkey.server.model.Oracle.Rule.ONLY_THE_OWNER_MANAGES;
import static dev.latchkey.server.model.Oracle.Rule.THE_OWNER_IS_WARNED_OF_A_SHARED_CODE;

import dev.latchkey.server.model.Facts.Code;
import dev.latchkey.server.model.Facts.Kind;
import dev.latchkey.server.model.Facts.License;
import dev.latchkey.server.model.Facts.Payment;
import dev.latchkey.server.model.Facts.Person;
import dev.latchkey.server.model.Facts.Purchase;
import dev.latchkey.server.model.Facts.Session;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;

/** How buyers place orders, and what they get for them. */
final class Ordering {
  private Ordering() {}

  /** Most people type Olive's address, so that their purchases meet. */
  static Payment typeAnAddress(Scene scene, Kind kind) {
    Purchase purchase = wish(scene, scene.anyone(), kind);
    purchase.address = scene.chance(70) ? Person.Olive : purchase.buyer;
    purchase.account = purchase.address;
    boolean form = scene.chance(40);
    boolean shortKey = scene.chance(30) && !form;
    scene.tell(
        "%s orders a %s under %s's address%s: %s",
        purchase.buyer,
        kind,
        purchase.address,
        shortKey ? ", with a short Idempotency-Key" : "",
        purchase);
    scene.facts.purchases.add(purchase);
    if (form) {
      purchase.browser = UUID.randomUUID().toString();
      return submitForm(scene, purchase, "alipay");
    }
    purchase.key = shortKey ? "100" + scene.facts.purchases.size() : UUID.randomUUID().toString();
    return placed(scene, purchase, post(scene, purchase, scene.shop.visitor()).expect(201));
  }

  static Payment signedIn(Scene scene, Kind kind) {
    Session session = scene.pick(scene.facts.sessions.stream().filter(Session::isLive));
    Purchase purchase = wish(scene, session.holder, kind);
    purchase.session = session;
    purchase.account = session.account();
    if (session.isSeat()) {
      purchase.address = session.code.license().address;
    } else {
      purchase.address = session.isByMail() || scene.chance(70) ? session.holder : Person.Olive;
    }
    purchase.key = UUID.randomUUID().toString();
    scene.tell(
        "%s orders a %s for that account, under %s's address: %s",
        session, kind, purchase.address, purchase);
    scene.facts.purchases.add(purchase);
    return placed(scene, purchase, post(scene, purchase, scene.as(session)).expect(201));
  }

  static void chooseAnotherWay(Scene scene) {
    Purchase purchase =
        scene.pick(
            scene.facts.purchases.stream()
                .filter(
                    each -> !each.delivered && each.follows == null && each.payments.size() == 1));
    if (purchase.browser != null) {
      scene.tell(
          "%s presses Back at the gateway and picks another way for %s", purchase.buyer, purchase);
      submitForm(scene, purchase, "wxpay");
      return;
    }
    scene.tell("%s picks another way to pay %s", purchase.buyer, purchase);
    placed(
        scene,
        purchase,
        scene
            .shop
            .visitor()
            .bearer(purchase.token)
            .post(
                "/api/v1/orders/" + purchase.orderNo + "/payment",
                Map.of("gateway", "epay", "method", "wxpay"))
            .expect(200));
  }

  /** Only a short key can be guessed. */
  static void repeatARequest(Scene scene) {
    Purchase purchase =
        scene.pick(
            scene.facts.purchases.stream()
                .filter(each -> each.key != null && each.session == null && each.delivered));
    Person sender = purchase.key.length() < 16 ? scene.anyone() : purchase.buyer;
    scene.tell("%s sends the request of %s again", sender, purchase);
    Reply reply = post(scene, purchase, scene.shop.visitor()).expect(201);
    requireSameOrder(purchase, reply.text("orderNo"));
    String token = reply.json().path("accessToken").asText("");
    look(scene, sender, purchase, token.isEmpty() ? after("token=", reply.body()) : token);
  }

  /** An order's number is no secret, so anyone may try its page. */
  static void openAnOrder(Scene scene) {
    Purchase purchase = scene.pick(scene.facts.purchases.stream().filter(each -> each.delivered));
    Person reader = scene.chance(70) ? purchase.buyer : scene.anyoneBut(purchase.buyer);
    scene.tell("%s opens the page of %s", reader, purchase);
    look(scene, reader, purchase, reader == purchase.buyer ? purchase.token : "");
  }

  /** Once the shop knows of a payment: the buyer reads the order, and the addressee the mail. */
  static void receive(Scene scene, Purchase purchase) {
    if (purchase.delivered) {
      return;
    }
    purchase.delivered = true;
    if (purchase.lapsed && purchase.kind != Kind.pack) {
      purchase.account = purchase.address;
    }
    if (purchase.follows != null) {
      purchase.orderNo = scene.shop.staff().get(purchase.staffRoute()).text("continuedAs");
      EACH_PAYMENT_HAS_ONE_GRANT.require(!purchase.orderNo.isEmpty(), "%s is not opened", purchase);
    }
    Reply order = read(scene, purchase, purchase.token).expect(200);
    EACH_PAYMENT_HAS_ONE_GRANT.require(
        order.text("status").equals("paid"), "%s is %s", purchase, order.text("status"));
    String mail = scene.awaitMail(purchase.address, text -> text.contains(purchase.orderNo));
    List<String> codes = Scene.codesIn(order.body() + mail);
    if (codes.isEmpty() && purchase.kind == Kind.plan && purchase.session != null) {
      // A seat or a device can pay for its account's plan without learning the code.
      codes = List.of(Audit.licenseOf(scene, purchase).path("code").asText());
    }
    EACH_PAYMENT_HAS_ONE_GRANT.require(
        codes.size() == (purchase.kind == Kind.pack ? 0 : 1),
        "%s gives %d codes",
        purchase,
        codes.size());
    for (String text : codes) {
      Code known = scene.facts.codes.get(text);
      if (known == null) {
        issue(scene, purchase, text, order.body().contains(text));
      } else {
        extend(scene, purchase, known, mail);
      }
    }
    scene.see(
        purchase.buyer,
        purchase.name,
        order.body(),
        code -> scene.oracle.mayShow(purchase, purchase.buyer, code));
    // A buyer who was shown the code may have it sent anywhere.
    scene.see(
        purchase.address,
        "the mail for " + purchase,
        mail,
        code -> scene.oracle.mayMail(purchase.address, code) || order.body().contains(code.text()));
  }

  static void issue(Scene scene, Purchase purchase, String text, boolean shown) {
    String id =
        scene
            .shop
            .staff()
            .post("/api/v1/admin/search", Map.of("query", text))
            .expect(200)
            .text("hits/0/id");
    purchase.license = new License(id, purchase);
    if (purchase.isProved()
        || (purchase.kind == Kind.plan
            && !shown
            && scene.oracle.isProvedByMail(purchase.license))) {
      purchase.license.account = purchase.account;
    }
    purchase.license.shownToAStranger = shown && !purchase.isProved();
    scene.facts.licenses.add(purchase.license);
    Code code = scene.newCode(purchase.id, text, purchase.license);
    scene.tell("  %s gives %s%s", purchase, code, shown ? "" : ", by mail only");
  }

  private static void extend(Scene scene, Purchase purchase, Code code, String mail) {
    License license = code.license();
    scene.tell("  %s extends %s", purchase, code);
    A_DEAD_CODE_STAYS_DEAD.require(code.isLive(), "%s gives %s again", purchase, code);
    EACH_PAYMENT_HAS_ONE_GRANT.require(
        purchase.kind == Kind.plan && license.first.kind == Kind.plan,
        "%s gives the code of %s",
        purchase,
        license);
    EACH_PAYMENT_HAS_ONE_GRANT.require(
        scene.oracle.mayExtend(purchase, license),
        "%s pays for %s, which is another account's",
        purchase,
        code);
    purchase.license = license;
    license.purchases.add(purchase);
    String token = after("replace-code\\?\\S*token=", mail);
    if (!token.isEmpty()) {
      ONLY_THE_OWNER_MANAGES.require(
          purchase.address == license.address,
          "%s gets the link that replaces %s",
          purchase.address,
          code);
      scene.facts.links.add(new Facts.ReplacementLink(purchase.id, purchase.address, code, token));
    }
    THE_OWNER_IS_WARNED_OF_A_SHARED_CODE.require(
        !license.shownToAStranger
            || purchase.address != license.address
            || (!token.isEmpty()
                && license.seated.stream().map(Person::name).allMatch(mail::contains)),
        "the mail lacks the devices of %s, or a link that replaces it",
        code);
  }

  private static void look(Scene scene, Person reader, Purchase purchase, String token) {
    Reply page =
        scene
            .shop
            .visitor()
            .with("Cookie", "order_access=" + token)
            .get("/orders/" + purchase.placedAs());
    if (page.status() == 303) {
      String cookie = "order_access=" + after("order_access=", page.header("Set-Cookie"));
      page = scene.shop.visitor().with("Cookie", cookie).get(URI.create(page.header("Location")));
    }
    scene.see(
        reader,
        purchase.name,
        page.expect(200).body() + read(scene, purchase, token).body(),
        code -> scene.oracle.mayShow(purchase, reader, code));
  }

  static Reply read(Scene scene, Purchase purchase, String token) {
    return scene.shop.visitor().bearer(token).get("/api/v1/orders/" + purchase.placedAs());
  }

  private static Purchase wish(Scene scene, Person buyer, Kind kind) {
    return new Purchase(scene.id(), scene.facts.purchases.size() + 1, buyer, kind);
  }

  private static Reply post(Scene scene, Purchase purchase, Http caller) {
    Map<String, String> body = new HashMap<>();
    body.put("productId", Shop.productOf(scene.app, purchase.kind));
    body.put("email", scene.address(purchase.address));
    body.put("gateway", "epay");
    body.put("method", "alipay");
    body.put("accountId", purchase.session == null ? null : "me");
    return caller.with("Idempotency-Key", purchase.key).post("/api/v1/orders", body);
  }

  private static Payment placed(Scene scene, Purchase purchase, Reply reply) {
    return open(
        scene, purchase, reply.text("orderNo"), reply.text("accessToken"), reply.text("payUrl"));
  }

  private static Payment submitForm(Scene scene, Purchase purchase, String method) {
    Reply reply =
        scene
            .shop
            .visitor()
            .with("Cookie", "browser=" + purchase.browser)
            .submit(
                "/checkout",
                Map.of(
                    "app",
                    scene.app,
                    "productId",
                    Shop.productOf(scene.app, purchase.kind),
                    "email",
                    scene.address(purchase.address),
                    "payment",
                    "epay:" + method,
                    "browser",
                    purchase.browser))
            .expect(303);
    String cookies = reply.header("Set-Cookie");
    return open(
        scene,
        purchase,
        after("last_order=", cookies),
        after("order_access=", cookies),
        reply.header("Location"));
  }

  /** The buyer follows the link to the gateway. */
  private static Payment open(
      Scene scene, Purchase purchase, String orderNo, String token, String payUrl) {
    if (purchase.orderNo == null) {
      purchase.orderNo = orderNo;
      purchase.token = token;
    }
    requireSameOrder(purchase, orderNo);
    String reference = after("out_trade_no=", payUrl);
    scene.shop.gateway().submit(URI.create(payUrl));
    String tradeNo = after("[?&]trade_no=", scene.shop.gateway().noticeUrl(reference).toString());
    Payment payment = new Payment(scene.id(), purchase, reference, tradeNo);
    purchase.payments.add(payment);
    return payment;
  }

  private static void requireSameOrder(Purchase purchase, String orderNo) {
    ONE_PURCHASE_IS_ONE_ORDER.require(
        purchase.orderNo.equals(orderNo), "%s has become two orders", purchase);
  }

  /** The value after a name in a link or a cookie; empty if there is none. */
  static String after(String name, String text) {
    return Pattern.compile(name + "([\\w-]+)")
        .matcher(text)
        .results()
        .map(found -> found.group(1))
        .findFirst()
        .orElse("");
  }
}
