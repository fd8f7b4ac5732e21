package dev.latchkey.installer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.protocol.token.InvalidTokenException;
import dev.latchkey.protocol.token.ServerKey;
import dev.latchkey.protocol.token.TokenVerifier;
import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One of everything that a shop sells, and what it takes to see that all of it is still there. */
record SampleShop(
    String publicKey,
    String apiKey,
    Sale license,
    String code,
    Sale refunded,
    String refundedCode,
    String account,
    String through,
    Sale job) {
  private static final String PASSWORD = "a long pass phrase";
  private static final String EMAIL = "li@example.com";

  /** A paid order. */
  record Sale(String no, String token) {
    static Sale make(
        Server server, Sandbox sandbox, String product, String email, Map<String, String> more) {
      Map<String, String> body = new HashMap<>(more);
      body.putAll(Map.of("productId", product, "email", email, "gateway", "epay"));
      Reply order = server.admin().post("/api/v1/orders", body).expect(201);
      String no = order.text("orderNo");
      sandbox.gateway().submit(URI.create(order.text("payUrl")));
      sandbox.gateway().pay(no);
      server.http().get(sandbox.gateway().noticeUrl(no)).expect(200);
      return new Sale(no, order.text("accessToken"));
    }

    Reply read(Server server, String part) {
      return server.http().bearer(token).get("/api/v1/orders/" + no + part).expect(200);
    }

    void refund(Server server) {
      server
          .admin()
          .post("/api/v1/admin/orders/" + no + "/refund", Map.of("reason", "退款"))
          .expect(200);
    }
  }

  static SampleShop open(Server server, Sandbox sandbox) {
    Http admin = server.admin();
    server.sell("pro", "{\"seats\": 1, \"features\": [\"pdf\"]}");
    sell(admin, "pack", "credits", Map.of("unit", "pages", "amount", 100, "bonus", 0));
    sell(
        admin,
        "monthly",
        "plan",
        Map.of(
            "tier",
            1,
            "period",
            "P1M",
            "seats",
            1,
            "features",
            List.of(),
            "allowances",
            Map.of("exports", 50)));
    sell(admin, "check", "job", Map.of("wordsPerUnit", 100, "minimum", Map.of("CNY", "10.00")));
    String link =
        admin
            .post("/api/v1/admin/staff", Map.of("email", "owner@example.com", "role", "owner"))
            .text("link");
    door(server)
        .post(
            "/console/join", Map.of("token", URI.create(link).getFragment(), "password", PASSWORD))
        .expect(204);
    String apiKey =
        admin
            .post("/api/v1/admin/api-keys", Map.of("name", "worker", "scopes", List.of("jobs")))
            .text("key");

    Sale license = Sale.make(server, sandbox, "pro", EMAIL, Map.of());
    String code = license.read(server, "").text("licenseKey");
    server.call("activate", "finder", code, "laptop").expect(200);
    Sale refunded = Sale.make(server, sandbox, "pro", EMAIL, Map.of());
    String refundedCode = refunded.read(server, "").text("licenseKey");
    refunded.refund(server);

    String account = admin.post("/api/v1/accounts", Map.of("externalId", "li")).text("id");
    Sale.make(server, sandbox, "pack", EMAIL, Map.of("accountId", account)).read(server, "");
    spend(server, account, "first", 30).expect(200);
    Sale.make(server, sandbox, "monthly", EMAIL, Map.of("accountId", account)).read(server, "");

    String quote =
        server
            .http()
            .upload(
                "/api/v1/quotes", Map.of("productId", "check"), "论文.txt", "春眠不觉晓".getBytes(UTF_8))
            .text("id");
    Sale job = Sale.make(server, sandbox, "check", EMAIL, Map.of("quoteId", quote));
    job.read(server, "");
    Http worker = server.http().bearer(apiKey);
    Reply claim = worker.post("/api/v1/jobs/claim?productId=check", "{}").expect(200);
    worker
        .post(
            "/api/v1/jobs/" + claim.text("id") + "/complete",
            Map.of("claim", claim.text("claim"), "result", "处处闻啼鸟"))
        .expect(200);

    return new SampleShop(
        server.http().get("/api/v1/keys").text("keys/0/x"),
        apiKey,
        license,
        code,
        refunded,
        refundedCode,
        account,
        throughOf(server, account),
        job);
  }

  void assertWholeIn(Server server) throws InvalidTokenException {
    assertThat(license.read(server, "").text("licenseKey")).isEqualTo(code);
    assertThat(
            new TokenVerifier(ServerKey.parse(publicKey), "finder", "laptop")
                .storedLicense(server.call("validate", "finder", code, "laptop").text("token"))
                .claims()
                .entitlement()
                .features())
        .containsExactly("pdf");
    assertThat(server.call("activate", "finder", code, "second").outcome())
        .isEqualTo("409 seats_exhausted");
    assertThat(refunded.read(server, "").text("status")).isEqualTo("refunded");
    assertThat(server.call("activate", "finder", refundedCode, "laptop").outcome())
        .contains("revoked");
    // The key is remembered, so this takes nothing.
    spend(server, account, "first", 30).expect(200);
    assertThat(server.admin().get("/api/v1/accounts/" + account + "/wallets/pages").text("balance"))
        .isEqualTo("70");
    assertThat(throughOf(server, account)).isNotEmpty().isEqualTo(through);
    assertThat(job.read(server, "/job").text("result")).isEqualTo("处处闻啼鸟");
    server.http().bearer(apiKey).get("/api/v1/jobs?productId=check").expect(200);
    door(server)
        .post("/console/sign-in", Map.of("email", "owner@example.com", "password", PASSWORD))
        .expect(204);
  }

  static Reply spend(Server server, String account, String key, int amount) {
    return server
        .admin()
        .with("Idempotency-Key", key)
        .post("/api/v1/accounts/" + account + "/wallets/pages/spend", Map.of("amount", amount));
  }

  private static String throughOf(Server server, String account) {
    return server
        .admin()
        .get("/api/v1/admin/accounts/" + account + "/subscriptions")
        .text("0/through");
  }

  private static Http door(Server server) {
    return server.http().with("X-CSRF-Token", "none");
  }

  private static void sell(Http admin, String id, String kind, Map<String, ?> goods) {
    admin
        .put(
            "/api/v1/admin/products/" + id,
            Map.of(
                "app",
                "finder",
                "name",
                Map.of("en", id),
                "prices",
                Map.of("CNY", "10.00"),
                kind,
                goods))
        .expect(200);
  }
}
