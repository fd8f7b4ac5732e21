package dev.latchkey.server.harness;

import static org.awaitility.Awaitility.await;

import com.mongodb.client.model.Filters;
import dev.latchkey.sandbox.epay.SandboxGateway;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.work.WorkerRegistry;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Patience;
import dev.latchkey.testing.Reply;
import io.quarkus.arc.Arc;
import io.quarkus.test.common.http.TestHTTPResource;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Tests of the running server, once on each store. Each test has its own address, buyer and
 * product.
 */
@Tag("store")
@ExtendWith(StoreIsAvailable.class)
public abstract class ServerTest {
  private static final AtomicInteger COUNT = new AtomicInteger();

  @Inject protected TestWorld world;
  @Inject protected AdjustableDeadline deadline;
  @TestHTTPResource protected URI root;

  protected Http http;
  protected Http admin;
  protected SandboxGateway gateway;
  protected String email;
  protected String productId;

  /** A member of staff, and their browser. */
  protected record Staff(String email, Http http) {
    public static final String PASSWORD = "correct horse 电池";
  }

  /** An order that the gateway knows of. */
  public record Placed(String no, String token, URI payUrl) {}

  @BeforeEach
  protected void arrive() {
    http = stranger();
    admin = stranger().bearer(TestWorld.ADMIN_TOKEN);
    gateway = world.sandbox.gateway();
    email = "buyer" + COUNT.incrementAndGet() + "@example.com";
    productId = product("{\"seats\": 1, \"features\": [\"pdf\"]}");
  }

  @AfterEach
  protected void repairTheWorld() throws IOException {
    deadline.shorten(false);
    world.smtp.recover();
    gateway.answerQueries(SandboxGateway.Mode.NORMALLY);
  }

  /** Pages and workers read the whole catalog, which would grow by a product with every test. */
  @AfterEach
  protected void emptyTheCatalog() {
    Arc.container()
        .select(Database.class)
        .get()
        .collection("products", Product.class)
        .deleteMany(Filters.empty());
  }

  /** A caller with an address of its own, as a proxy would report it. */
  protected Http stranger() {
    return new Http(root)
        .with("X-Forwarded-For", "2001:db8:" + COUNT.incrementAndGet() + "::1")
        .with("Accept-Language", "en");
  }

  /** Spends what is left of a limit, as many requests would. */
  protected static void useUp(Limit limit, String who) {
    RateLimiter limiter = Arc.container().select(RateLimiter.class).get();
    boolean room = true;
    while (room) {
      room = limiter.trySpend(limit, who);
    }
  }

  /** A new member of staff, signed in as a browser would be. Their email is {@link Staff#email}. */
  protected Staff staff(String role) {
    String address = role + COUNT.incrementAndGet() + "@example.com";
    URI link =
        URI.create(
            admin
                .post("/api/v1/admin/staff", Map.of("email", address, "role", role))
                .expect(201)
                .text("link"));
    return new Staff(
        address,
        session(
            door()
                .post(
                    "/console/join",
                    Map.of("token", link.getFragment(), "password", Staff.PASSWORD))));
  }

  /** A browser on the sign-in page. */
  protected Http door() {
    return stranger().with("X-CSRF-Token", "none");
  }

  /** The browser that got this reply to signing in. */
  protected Http session(Reply signedIn) {
    Http browser =
        stranger().with("Cookie", signedIn.expect(204).header("Set-Cookie").split(";", 2)[0]);
    return browser.with(
        "X-CSRF-Token",
        org.jsoup.Jsoup.parse(browser.get("/console/account").expect(200).body())
            .body()
            .attr("data-csrf"));
  }

  /** A new product of the app "app" at ¥9.90. */
  protected String product(String license) {
    String id = "product-" + COUNT.incrementAndGet();
    String body =
        """
        {"app": "app", "name": {"zh": "专业版", "en": "Pro <b>"}, "prices": {"CNY": "9.90"}, "license": %s}"""
            .formatted(license);
    admin.put("/api/v1/admin/products/" + id, body).expect(200);
    return id;
  }

  protected Map<String, String> purchase() {
    return Map.of("productId", productId, "email", email, "gateway", "epay");
  }

  protected Placed order() {
    return order(purchase());
  }

  protected Placed order(Map<String, ?> body) {
    Reply reply = http.post("/api/v1/orders", body).expect(201);
    Placed placed =
        new Placed(
            reply.text("orderNo"), reply.text("accessToken"), URI.create(reply.text("payUrl")));
    gateway.submit(placed.payUrl());
    return placed;
  }

  /** A paid order, with more fields than {@link #purchase} has. */
  protected Placed bought(Map<String, ?> more) {
    Map<String, Object> body = new HashMap<>(purchase());
    body.putAll(more);
    Placed placed = order(body);
    pay(placed.no()).expect(200);

    return placed;
  }

  protected Reply pay(String orderNo) {
    gateway.pay(orderNo);
    return http.get(gateway.noticeUrl(orderNo));
  }

  protected Reply read(Placed order) {
    return http.bearer(order.token()).get("/api/v1/orders/" + order.no()).expect(200);
  }

  /** The order as staff see it. Unlike {@link #read}, this hurries nothing along. */
  protected Reply history(Placed order) {
    return admin.get("/api/v1/admin/orders/" + order.no()).expect(200);
  }

  protected String buy() {
    Placed order = order();
    pay(order.no());
    return read(order).text("licenseKey");
  }

  /** A code of a new product with these terms. */
  protected String issue(String license) {
    return admin
        .post(
            "/api/v1/admin/licenses",
            Map.of("productId", product(license), "email", email, "count", 1))
        .expect(201)
        .text("keys/0");
  }

  protected Reply call(String action, String code, String deviceId, String... components) {
    return http.post(
        "/api/v1/licenses/" + action,
        Map.of(
            "app",
            "app",
            "key",
            code,
            "nonce",
            "n",
            "device",
            Map.of("id", deviceId, "components", List.of(components))));
  }

  /** The session of a device that has activated this code. The caller's own token is sent along. */
  protected Http seatOn(String code, String deviceId, Http caller) {
    call("activate", code, deviceId).expect(200);
    return http.bearer(
        caller
            .post(
                "/api/v1/sign-in/license",
                Map.of("app", "app", "key", code, "device", Map.of("id", deviceId)))
            .expect(200)
            .text("token"));
  }

  /**
   * The session of someone who reads the mail of {@link #email}. The caller's own token is sent
   * along.
   */
  protected Http signInByMail(Http caller) {
    Supplier<List<Received>> codeMails =
        () -> mailTo(email).stream().filter(mail -> mail.subject().contains("sign-in")).toList();
    int before = codeMails.get().size();
    String challenge =
        http.post("/api/v1/sign-in/code", Map.of("email", email)).expect(200).text("challenge");
    String code =
        eventually()
            .until(codeMails::get, found -> found.size() > before)
            .get(before)
            .text()
            .lines()
            .filter(line -> line.matches("\\d{8}"))
            .findFirst()
            .orElseThrow();
    return http.bearer(
        caller
            .post("/api/v1/sign-in", Map.of("challenge", challenge, "code", code))
            .expect(200)
            .text("token"));
  }

  /** The newest mail to {@link #email} whose subject has this in it. */
  protected Received awaitMailAbout(String subject) {
    return eventually()
        .until(
            () ->
                mailTo(email).stream()
                    .filter(mail -> mail.subject().contains(subject))
                    .reduce((older, newer) -> newer),
            Optional::isPresent)
        .orElseThrow();
  }

  protected List<Received> mailTo(String address) {
    return world.mail().stream().filter(mail -> mail.to().equals(address)).toList();
  }

  protected List<Received> awaitMail(String address, int count) {
    return eventually().until(() -> mailTo(address), mails -> mails.size() >= count);
  }

  /** Waits for the server's background work, and wakes its workers after each look. */
  protected static ConditionFactory eventually() {
    WorkerRegistry workers = Arc.container().select(WorkerRegistry.class).get();
    return await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval((looks, last) -> Duration.ofMillis(Math.min(10L * looks, 150)))
        .conditionEvaluationListener(
            look -> {
              if (!look.isSatisfied()) {
                workers.wakeAll();
              }
            })
        .atMost(Patience.LIMIT);
  }
}
