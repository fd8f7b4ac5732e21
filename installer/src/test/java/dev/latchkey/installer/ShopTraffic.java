package dev.latchkey.installer;

import dev.latchkey.sandbox.Sandbox;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Keeps a {@link SampleShop} busy: sales of each kind, spends, refunds and credits that move. */
final class ShopTraffic implements AutoCloseable {
  private final Server server;
  private final Sandbox sandbox;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<CompletableFuture<Void>> loops = new ArrayList<>();
  private final List<String> paid = new CopyOnWriteArrayList<>();
  private volatile boolean closed;

  ShopTraffic(Server server, Sandbox sandbox) {
    this.server = server;
    this.sandbox = sandbox;
    repeat(() -> buy("pro", Map.of()));
    repeat(() -> buy("monthly", Map.of()));
    repeat(() -> buy("pro", Map.of()).refund(server));
    repeat(this::buyAndSpend);
    repeat(this::buyAndSpend);
    repeat(this::buyAndCorrectTheAddress);
  }

  /** The orders whose notice was acknowledged so far. */
  List<String> paid() {
    return List.copyOf(paid);
  }

  private void buyAndSpend() {
    String account =
        server
            .admin()
            .post("/api/v1/accounts", Map.of("externalId", UUID.randomUUID().toString()))
            .text("id");
    buy("pack", Map.of("accountId", account)).read(server, "");
    for (int i = 0; i < 30 && !closed; i++) {
      SampleShop.spend(server, account, "spend-" + i, 1).expect(200);
    }
  }

  private void buyAndCorrectTheAddress() {
    server
        .admin()
        .post(
            "/api/v1/admin/orders/" + buy("pack", Map.of()).no() + "/resend",
            Map.of("email", address()))
        .expect(200);
  }

  private SampleShop.Sale buy(String product, Map<String, String> more) {
    SampleShop.Sale sale = SampleShop.Sale.make(server, sandbox, product, address(), more);
    paid.add(sale.no());
    return sale;
  }

  private static String address() {
    return UUID.randomUUID() + "@example.com";
  }

  private void repeat(Runnable step) {
    loops.add(
        CompletableFuture.runAsync(
            () -> {
              while (!closed) {
                step.run();
              }
            },
            threads));
  }

  /** Fails if any request did. */
  @Override
  public void close() {
    closed = true;
    threads.shutdown();
    loops.forEach(CompletableFuture::join);
  }
}
