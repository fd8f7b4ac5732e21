package dev.latchkey.server.model;

import dev.latchkey.sandbox.epay.SandboxGateway;
import dev.latchkey.server.model.Facts.Kind;
import dev.latchkey.testing.Http;
import java.math.BigDecimal;
import java.net.URI;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * All that the model has of the server: its address, a staff token, its gateway, its mail and its
 * date.
 */
record Shop(
    URI root, String staffToken, SandboxGateway gateway, Inbox inbox, Supplier<LocalDate> today) {
  static final String DOMAIN = "@model.example.com";
  static final String UNIT = "model-credits";

  private static final AtomicInteger CALLERS = new AtomicInteger();
  private static final AtomicInteger APPS = new AtomicInteger();

  /** Each comes from a network of its own, so that no rate limit is met. */
  Http visitor() {
    int number = CALLERS.incrementAndGet();
    return new Http(root)
        .with("X-Forwarded-For", "fd00:%x:%x::1".formatted(number >> 16, number & 0xffff))
        .with("Accept-Language", "en");
  }

  Http staff() {
    return visitor().bearer(staffToken);
  }

  static String productOf(String app, Enum<?> kind) {
    return app + "-" + kind;
  }

  static String newAppId() {
    return "model" + APPS.incrementAndGet();
  }

  /** A new app with one product of each kind. */
  String newApp() {
    String app = newAppId();
    sell(app, Kind.license, "license", Map.of("seats", Facts.SEATS));
    sell(app, Kind.pack, "credits", Map.of("unit", UNIT, "amount", Facts.PACK_CREDITS));
    sell(
        app,
        Kind.plan,
        "plan",
        Map.of("period", "P1M", "seats", Facts.SEATS, "allowances", Map.of(UNIT, Facts.ALLOWANCE)));
    return app;
  }

  /** Finance's net income, by app. */
  Map<String, BigDecimal> netIncome() {
    Map<String, BigDecimal> net = new HashMap<>();
    for (var currency :
        staff().get("/api/v1/admin/finance").expect(200).json().path("currencies")) {
      for (var product : currency.path("products")) {
        net.merge(
            product.path("key").asText().split("-", 2)[0],
            new BigDecimal(product.at("/totals/net").asText()),
            BigDecimal::add);
      }
    }
    return net;
  }

  boolean hasMailQueued() {
    return staff().get("/api/v1/admin/mails").expect(200).body().contains(DOMAIN);
  }

  private void sell(String app, Kind kind, String field, Map<String, Object> terms) {
    staff()
        .put(
            "/api/v1/admin/products/" + productOf(app, kind),
            Map.of(
                "app",
                app,
                "name",
                Map.of("en", kind),
                "prices",
                Map.of("CNY", Facts.PRICE + ".00"),
                field,
                terms))
        .expect(200);
  }
}
