package dev.latchkey.installer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.installer.CrashBook.Goods;
import dev.latchkey.installer.CrashBook.Sale;
import dev.latchkey.sandbox.epay.SandboxGateway;
import dev.latchkey.testing.Reply;
import java.math.BigDecimal;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Buyers, their apps, the gateway and staff. Each repeats a request until it has an answer. */
final class CrashCustomers {
  private static final List<Goods> GOODS = List.of(Goods.values());

  /** A permit for each answer. */
  final Semaphore answers = new Semaphore(0);

  private final CrashServers servers;
  private final SandboxGateway gateway;
  private final CrashBook book;
  private final AtomicInteger names = new AtomicInteger();
  private final List<Code> codes = new CopyOnWriteArrayList<>();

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

  /** A purchase and what follows it: five answers or more. Its number decides what it buys. */
  void visit(int number, Random random) {
    Goods goods = GOODS.get(number % GOODS.size());
    String account = book.accounts.get(random.nextInt(book.accounts.size()));
    boolean knownToGateway = random.nextBoolean();
    Sale sale = buy(goods, account, knownToGateway, random);
    // Reading an order delivers it too, so some are left to the workers alone.
    if (goods == Goods.LICENSE && (codes.isEmpty() || random.nextInt(3) > 0)) {
      Reply order =
          call(server -> server.http().bearer(sale.token()).get("/api/v1/orders/" + sale.order()));
      codes.add(new Code(sale.order(), order.expect(200).text("licenseKey")));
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
    if (knownToGateway && random.nextInt(3) > 0) {
      // A second partial refund would go through at the gateway, where a second full one would not.
      refund(sale, random.nextBoolean() ? CrashBook.PRICE : new BigDecimal("30.00"));
    }
  }

  /**
   * A payment that the gateway knows of can also be found by a query, which would hide the loss of
   * an acknowledged notice.
   */
  private Sale buy(Goods goods, String account, boolean knownToGateway, Random random) {
    Map<String, String> purchase =
        new HashMap<>(
            Map.of(
                "productId",
                goods.productId(),
                "email",
                name() + "@example.com",
                "gateway",
                "epay"));
    if (goods == Goods.PACK) {
      purchase.put("accountId", account);
    } else if (goods == Goods.JOB) {
      purchase.put("quoteId", quote());
    }
    String key = name();
    Reply order =
        call(server -> server.http().with("Idempotency-Key", key).post("/api/v1/orders", purchase))
            .expect(201);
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
        new Sale(order.text("orderNo"), reference, order.text("accessToken"), goods, account);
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
    Reply reply =
        post(
            "/api/v1/licenses/activate",
            Map.of(
                "app", "app", "key", code.text(), "device", Map.of("id", device, "name", device)));
    assertThat(reply.outcome()).isIn("200", "409 seats_exhausted", "403 license_revoked");
    if (reply.status() == 200) {
      book.activations.add(new CrashBook.Activation(code.order(), device));
    }
  }

  private void claimAJob() {
    Reply reply = post("/api/v1/jobs/claim", Map.of());
    if (reply.status() != 204) {
      book.claimedJobs.add(reply.expect(200).text("id"));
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
