package dev.latchkey.installer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.installer.CrashBook.Goods;
import dev.latchkey.installer.CrashBook.Sale;
import dev.latchkey.sandbox.epay.SandboxGateway;
import dev.latchkey.testing.Reply;
import java.math.BigDecimal;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Buyers, their apps, the gateway and staff. Each repeats a request until it has an answer. */
final class CrashCustomers {
  private static final List<Goods> GOODS =
      List.of(Goods.LICENSE, Goods.PACK, Goods.PLAN, Goods.JOB, Goods.TEAM, Goods.YEARLY);

  /** One for each of the goods, and a reseller's. */
  private static final int KINDS_OF_VISIT = GOODS.size() + 1;

  private static final Set<Goods> WITH_COUPONS = Set.of(Goods.LICENSE, Goods.TEAM, Goods.YEARLY);

  /** So that about twice as many want a coupon as can have it. */
  private static final int VISITS_PER_COUPON = 2 * KINDS_OF_VISIT;

  /** A permit for each answer. */
  final Semaphore answers = new Semaphore(0);

  private final CrashServers servers;
  private final SandboxGateway gateway;
  private final CrashBook book;
  private final AtomicInteger names = new AtomicInteger();
  private final List<Code> codes = new CopyOnWriteArrayList<>();
  private final Map<Integer, String> coupons = new ConcurrentHashMap<>();

  private record Code(String order, String text) {}

  CrashCustomers(CrashServers servers, SandboxGateway gateway, CrashBook book) {
    this.servers = servers;
    this.gateway = gateway;
    this.book = book;
  }

  void openShop() {
    sell(Goods.LICENSE, "license", Map.of("seats", CrashBook.SEATS));
    sell(Goods.PACK, "credits", Map.of("unit", "pages", "amount", CrashBook.PACK));
    sell(Goods.PLAN, "plan", Map.of("period", "P1M", "allowances", Map.of("pages", 50)));
    sell(Goods.JOB, "job", Map.of("wordsPerUnit", 100, "minimum", Map.of("CNY", "100.00")));
    sell(Goods.TEAM, "license", Map.of("seats", CrashBook.SEATS));
    sell(Goods.YEARLY, "license", Map.of("seats", CrashBook.SEATS, "term", "P1Y"));
    List<String> yearly = List.of(Goods.YEARLY.productId());
    sell(Goods.RENEWAL, "change", Map.of("of", yearly, "term", "P1Y"));
    sell(Goods.SEAT, "change", Map.of("of", yearly, "seats", 1));
    for (int i = 0; i < 3; i++) {
      String account =
          post("/api/v1/accounts", Map.of("externalId", name())).expect(200).text("id");
      post(
              "/api/v1/admin/accounts/" + account + "/wallets/pages/adjust",
              Map.of("amount", CrashBook.OPENING_BALANCE, "reason", "opening"))
          .expect(200);
      book.accounts.add(account);
    }
  }

  /** Five answers or more. Its number decides what it is for. */
  void visit(int number, Random random) {
    int kind = number % KINDS_OF_VISIT;
    String account = book.accounts.get(random.nextInt(book.accounts.size()));
    if (kind == GOODS.size()) {
      resell(number / KINDS_OF_VISIT % 2 == 0 ? Goods.PACK : Goods.LICENSE, account);
    } else {
      Goods goods = GOODS.get(kind);
      shop(goods, account, WITH_COUPONS.contains(goods) ? couponOf(number) : "", random);
    }
  }

  /** A purchase and what follows it. */
  private void shop(Goods goods, String account, String coupon, Random random) {
    boolean knownToGateway = random.nextBoolean() || goods == Goods.TEAM;
    Map<String, Object> purchase = purchaseOf(goods, name() + "@example.com");
    Sale sale = buy(goods, account, purchase, coupon, knownToGateway, random);
    if (goods == Goods.YEARLY) {
      change(sale, (String) purchase.get("email"), random);
      return;
    }
    // Reading an order delivers it too, so some are left to the workers alone.
    if (goods == Goods.LICENSE && (codes.isEmpty() || random.nextInt(3) > 0)) {
      codes.add(new Code(sale.order(), codeOf(sale)));
    }
    for (int i = 0; i < 3; i++) {
      spend(account, 1 + random.nextInt(5));
    }
    if (!codes.isEmpty()) {
      activate(codes.get(codes.size() - 1));
    }
    if (goods == Goods.JOB) {
      claimAJob();
    }
    if (knownToGateway) {
      perhapsRefund(sale, random);
    }
  }

  /** Both changes are paid before either is refunded, so a refund may meet a later change. */
  private void change(Sale license, String owner, Random random) {
    String code = codeOf(license);
    List<Sale> changes = new ArrayList<>();
    for (Goods goods : List.of(Goods.RENEWAL, Goods.SEAT)) {
      Map<String, Object> purchase = purchaseOf(goods, owner);
      purchase.put("key", code);
      changes.add(buy(goods, license.order(), purchase, "", true, random));
    }
    changes.forEach(change -> perhapsRefund(change, random));
  }

  /** A batch is issued, some of its codes are used, and the rest are taken back. */
  private void resell(Goods goods, String account) {
    String reseller = name() + "@" + CrashBook.RESELLERS;
    Reply issued =
        post(
                "/api/v1/admin/licenses",
                Map.of(
                    "productId",
                    goods.productId(),
                    "email",
                    reseller,
                    "count",
                    CrashBook.BATCH_SIZE))
            .expect(201);
    List<String> keys = new ArrayList<>();
    issued.json().path("keys").forEach(key -> keys.add(key.asText()));
    List<String> used = keys.subList(0, 3);
    for (String key : used) {
      if (goods == Goods.PACK) {
        Reply redeemed = post("/api/v1/redeem", Map.of("key", key, "accountId", account));
        book.redemptions.add(
            new CrashBook.Redemption(account, redeemed.expect(200).text("orderNo")));
      } else {
        activate(key, name()).expect(200);
      }
    }
    post("/api/v1/admin/batches/" + issued.text("batchId") + "/revoke-unused", Map.of())
        .expect(200);
    book.batches.add(new CrashBook.Batch(issued.text("batchId"), keys, used.size()));
  }

  private String couponOf(int visit) {
    return coupons.computeIfAbsent(
        visit / VISITS_PER_COUPON,
        number -> {
          String code = "CRASH" + number;
          Map<String, Integer> terms = Map.of("percent", 10, "maxUses", CrashBook.COUPON_USES);
          call(server -> server.admin().put("/api/v1/admin/coupons/" + code, terms)).expect(200);
          return code;
        });
  }

  private String codeOf(Sale sale) {
    return call(server -> server.http().bearer(sale.token()).get("/api/v1/orders/" + sale.order()))
        .expect(200)
        .text("licenseKey");
  }

  private Map<String, Object> purchaseOf(Goods goods, String email) {
    Map<String, Object> purchase =
        new HashMap<>(Map.of("productId", goods.productId(), "email", email, "gateway", "epay"));
    purchase.put("quantity", goods.quantity());
    purchase.put("separateCodes", goods == Goods.TEAM);
    if (goods == Goods.JOB) {
      purchase.put("quoteId", quote());
    }
    return purchase;
  }

  /**
   * A payment that the gateway knows of can also be found by a query, which would hide the loss of
   * an acknowledged notice. A buyer whose coupon is refused pays the full price.
   */
  private Sale buy(
      Goods goods,
      String boughtFor,
      Map<String, Object> wish,
      String coupon,
      boolean knownToGateway,
      Random random) {
    Map<String, Object> purchase = new HashMap<>(wish);
    if (goods == Goods.PACK) {
      purchase.put("accountId", boughtFor);
    }
    if (!coupon.isEmpty()) {
      purchase.put("coupon", coupon);
      book.couponsAskedFor.add(coupon);
    }
    String key = name();
    Reply order =
        call(server -> server.http().with("Idempotency-Key", key).post("/api/v1/orders", purchase));
    if (!coupon.isEmpty() && order.outcome().endsWith("coupon_refused")) {
      return buy(goods, boughtFor, wish, "", knownToGateway, random);
    }
    order.expect(201);
    // Not the order's number, when a kill has cut off its first attempt.
    String reference = order.text("payUrl").replaceFirst(".*[?&]out_trade_no=(\\d+).*", "$1");
    gateway.submit(URI.create(order.text("payUrl")));
    if (knownToGateway) {
      gateway.pay(reference);
    }
    for (int copies = random.nextInt(4) == 0 ? 2 : 1; copies > 0; copies--) {
      assertThat(call(server -> server.http().get(gateway.noticeUrl(reference))).body())
          .isEqualTo("success");
    }
    Sale sale =
        new Sale(
            order.text("orderNo"), reference, order.text("accessToken"), goods, boughtFor, coupon);
    assertThat(order.text("price/amount")).isEqualTo(sale.total().toPlainString());
    book.sales.add(sale);
    return sale;
  }

  private String quote() {
    byte[] text = ("A few words by " + name()).getBytes(UTF_8);
    Map<String, String> form = Map.of("productId", Goods.JOB.productId());
    return call(server -> server.http().upload("/api/v1/quotes", form, "essay.txt", text))
        .expect(201)
        .text("id");
  }

  private void spend(String account, int amount) {
    String key = name();
    post(
            "/api/v1/accounts/" + account + "/wallets/pages/spend",
            key,
            Map.of("amount", amount, "source", key))
        .expect(200);
    book.spends.add(new CrashBook.Spend(account, key, amount));
  }

  private void activate(Code code) {
    String device = name();
    Reply reply = activate(code.text(), device);
    assertThat(reply.outcome()).isIn("200", "409 seats_exhausted", "403 license_revoked");
    if (reply.status() == 200) {
      book.activations.add(new CrashBook.Activation(code.order(), device));
    }
  }

  private Reply activate(String code, String device) {
    return post(
        "/api/v1/licenses/activate",
        Map.of("app", "app", "key", code, "device", Map.of("id", device, "name", device)));
  }

  private void claimAJob() {
    Reply reply = post("/api/v1/jobs/claim", Map.of());
    if (reply.status() != 204) {
      book.claimedJobs.add(reply.expect(200).text("id"));
    }
  }

  private void perhapsRefund(Sale sale, Random random) {
    // A second partial refund would go through at the gateway, where a second full one would not.
    BigDecimal part = sale.goods().quantity() > 1 ? sale.unitPrice() : new BigDecimal("30.00");
    if (random.nextInt(3) > 0) {
      refund(sale, random.nextBoolean() ? sale.total() : part);
    }
  }

  private void refund(Sale sale, BigDecimal amount) {
    String key = name();
    Reply reply =
        post(
            "/api/v1/admin/orders/" + sale.order() + "/refund",
            key,
            Map.of("amount", amount.toPlainString(), "reason", "asked"));
    assertThat(reply.outcome()).isIn("200", "409 refund_unsettled");
    book.refunds.put(sale, new CrashBook.Refund(key, amount, reply.status() == 200));
  }

  private void sell(Goods goods, String field, Map<String, ?> terms) {
    Map<String, ?> product =
        Map.of(
            "app",
            "app",
            "name",
            Map.of("en", goods.productId()),
            "prices",
            Map.of("CNY", CrashBook.PRICE.toPlainString()),
            field,
            terms);
    call(server -> server.admin().put("/api/v1/admin/products/" + goods.productId(), product))
        .expect(200);
  }

  private Reply post(String path, Map<String, ?> body) {
    return post(path, name(), body);
  }

  private Reply post(String path, String key, Map<String, ?> body) {
    return call(server -> server.admin().with("Idempotency-Key", key).post(path, body));
  }

  private Reply call(Function<Server, Reply> request) {
    Reply reply = servers.call(request);
    answers.release();
    return reply;
  }

  private String name() {
    return "crash-test-name-" + names.incrementAndGet();
  }
}
