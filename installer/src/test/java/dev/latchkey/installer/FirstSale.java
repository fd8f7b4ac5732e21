package dev.latchkey.installer;

import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.Cookie;
import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Patience;
import dev.latchkey.testing.Reply;
import java.net.URI;
import java.util.List;
import java.util.Map;

/** The one sale of a {@link SalesHistory} that goes through the server, and a signed-in owner. */
record FirstSale(String orderNo, String code, Http owner) {
  static FirstSale make(Server server, Sandbox sandbox) {
    SalesHistory.PRODUCTS.forEach(id -> server.sell(id, "{\"seats\": 1, \"features\": []}"));
    Reply order =
        server
            .http()
            .post(
                "/api/v1/orders",
                Map.of("productId", "pro", "email", SalesHistory.EMAIL, "gateway", "epay"))
            .expect(201);
    String no = order.text("orderNo");
    sandbox.gateway().submit(URI.create(order.text("payUrl")));
    sandbox.gateway().pay(no);
    server.http().get(sandbox.gateway().noticeUrl(no)).expect(200);
    await()
        .atMost(Patience.LIMIT)
        .until(
            () -> server.admin().get("/api/v1/admin/orders/" + no).text("mails/0/state"),
            "sent"::equals);
    String code =
        server
            .http()
            .bearer(order.text("accessToken"))
            .get("/api/v1/orders/" + no)
            .text("licenseKey");
    server.call("activate", "finder", code, SalesHistory.DEVICE).expect(200);
    return new FirstSale(no, code, signedInOwner(server));
  }

  /** Gives a browser the owner's session. */
  Page signIn(Page page) {
    String[] cookie = owner.headers().get("Cookie").split("=", 2);
    page.context()
        .addCookies(List.of(new Cookie(cookie[0], cookie[1]).setUrl(owner.root().toString())));
    return page;
  }

  static Http signedInOwner(Server server) {
    String link =
        server
            .admin()
            .post("/api/v1/admin/staff", Map.of("email", "owner@example.com", "role", "owner"))
            .expect(201)
            .text("link");
    Reply joined =
        server
            .http()
            .with("X-CSRF-Token", "none")
            .post(
                "/console/join",
                Map.of("token", URI.create(link).getFragment(), "password", "a long pass phrase"))
            .expect(204);
    Http browser = server.http().with("Cookie", joined.header("Set-Cookie").split(";", 2)[0]);
    String page = browser.get("/console/account").expect(200).body();
    return browser.with("X-CSRF-Token", page.replaceFirst("(?s).*data-csrf=\"([^\"]*).*", "$1"));
  }
}
