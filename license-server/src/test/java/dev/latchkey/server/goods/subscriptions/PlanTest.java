package dev.latchkey.server.goods.subscriptions;

import dev.latchkey.server.harness.Received;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import java.net.URI;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;

/** Two monthly plans, and a buyer's and staff's steps with them. */
abstract class PlanTest extends ServerTest {
  String basic;
  String premium;

  /** An order of a plan. */
  record Sale(String no, String token, URI payUrl) {}

  @BeforeEach
  void offerPlans() {
    basic = plan("Basic", 1, "15.00", 50);
    premium = plan("Premium", 2, "60.00", 1_000);
  }

  Map<String, String> prices(String yuan) {
    return Map.of("CNY", yuan);
  }

  /** It has as many seats as its tier. */
  private String plan(String name, int tier, String price, int pages) {
    String id = productId + "-tier" + tier;
    admin
        .put(
            "/api/v1/admin/products/" + id,
            Map.of(
                "app",
                "app",
                "name",
                Map.of("zh", name, "en", name),
                "prices",
                prices(price),
                "plan",
                Map.of(
                    "tier",
                    tier,
                    "period",
                    "P1M",
                    "seats",
                    tier,
                    "features",
                    List.of("tier" + tier),
                    "grace",
                    "P3D",
                    "allowances",
                    Map.of("plan-pages", pages))))
        .expect(200);
    return id;
  }

  Reply ask(Http buyer, String plan, String address, @Nullable String account) {
    Map<String, String> body =
        new HashMap<>(Map.of("productId", plan, "email", address, "gateway", "epay"));
    if (account != null) {
      body.put("accountId", account);
    }
    return buyer.post("/api/v1/orders", body);
  }

  Sale placed(Reply reply) {
    Sale order =
        new Sale(
            reply.expect(201).text("orderNo"),
            reply.text("accessToken"),
            URI.create(reply.text("payUrl")));
    gateway.submit(order.payUrl());
    return order;
  }

  Sale paid(Reply reply) {
    Sale order = placed(reply);
    pay(order.no()).expect(200);
    return order;
  }

  Sale subscribe(String plan, String address) {
    return paid(ask(stranger(), plan, address, null));
  }

  Reply read(Sale order) {
    return http.bearer(order.token()).get("/api/v1/orders/" + order.no()).expect(200);
  }

  String accountOf(String address) {
    return admin.get("/api/v1/admin/accounts?query=" + address).expect(200).text("0/id");
  }

  Reply subscriptions(String address) {
    return admin.get("/api/v1/admin/accounts/" + accountOf(address) + "/subscriptions").expect(200);
  }

  LocalDate through(String address) {
    return LocalDate.parse(subscriptions(address).text("0/through"));
  }

  String balance(String address) {
    return admin
        .get("/api/v1/accounts/" + accountOf(address) + "/wallets/plan-pages")
        .expect(200)
        .text("balance");
  }

  LocalDate today() {
    return LocalDate.ofInstant(world.clock.instant(), ZoneId.of("Asia/Shanghai"));
  }

  /** To the same time of day. */
  void advanceTo(LocalDate day) {
    world.clock.advance(Duration.ofDays(day.toEpochDay() - today().toEpochDay()));
  }

  void refund(Sale order, Map<String, String> body) {
    admin.post("/api/v1/admin/orders/" + order.no() + "/refund", body).expect(200);
  }

  Reply signIn(String code) {
    call("activate", code, "pc").expect(200);
    return http.post(
            "/api/v1/sign-in/license",
            Map.of("app", "app", "key", code, "device", Map.of("id", "pc")))
        .expect(200);
  }

  String mailedCode(String address, int count) {
    return codeIn(awaitMail(address, count).get(count - 1));
  }

  /** The balance that a session sees. */
  static String pages(Http session) {
    return session.get("/api/v1/accounts/me/wallets/plan-pages").expect(200).text("balance");
  }

  static String codeIn(Received mail) {
    return mail.text()
        .lines()
        .flatMap(
            line -> Pattern.compile("\\b[0-9A-Z]{4}(-[0-9A-Z]{4}){3}\\b").matcher(line).results())
        .findFirst()
        .orElseThrow()
        .group();
  }
}
