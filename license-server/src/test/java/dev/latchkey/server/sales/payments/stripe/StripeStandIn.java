package dev.latchkey.server.sales.payments.stripe;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.server.harness.StandInServer;
import dev.latchkey.server.harness.StandInServer.Answer;
import dev.latchkey.server.harness.StandInServer.Call;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import java.io.IOException;
import java.net.URLDecoder;
import java.security.GeneralSecurityException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Stripe's API and events on loopback. It uses neither Stripe's library nor the adapter. */
final class StripeStandIn implements AutoCloseable {
  static final String KEY = "sk_test_standin";
  static final String SECRET = "whsec_standin";

  final StripeBooks books;
  final StandInServer server;
  final List<Call> calls = new CopyOnWriteArrayList<>();

  /** While it is set, every call gets this and does nothing. */
  volatile Answer outage;

  private final Map<String, Answer> answered = new HashMap<>();
  private final Clock clock;

  StripeStandIn(Clock clock) throws IOException {
    this.clock = clock;
    books = new StripeBooks(clock);
    server = new StandInServer(this::answer);
  }

  Map<String, String> settings() {
    return Map.of(
        "STRIPE_API_URL",
        server.url(),
        "STRIPE_SECRET_KEY",
        KEY,
        "STRIPE_WEBHOOK_SECRET",
        SECRET,
        "STRIPE_CURRENCIES",
        "usd,EUR");
  }

  static ObjectNode event(String type, ObjectNode object) {
    ObjectNode event =
        StripeBooks.JSON
            .createObjectNode()
            .put("id", "evt_1")
            .put("object", "event")
            .put("api_version", "2025-03-31.basil")
            .put("livemode", false)
            .put("type", type);
    event.putObject("data").set("object", object.deepCopy());
    return event;
  }

  String signature(String body, String secret) {
    long now = clock.instant().getEpochSecond();
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(secret.getBytes(UTF_8), "HmacSHA256"));
      return "t="
          + now
          + ",v1=00,v1="
          + HexFormat.of().formatHex(mac.doFinal((now + "." + body).getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  Reply send(Http to, ObjectNode event, String secret) {
    String body = event.toPrettyString();
    return to.with("Stripe-Signature", signature(body, secret)).post("/pay/notify/stripe", body);
  }

  Reply send(Http to, String type, ObjectNode object) {
    return send(to, event(type, object), SECRET);
  }

  static Answer error(int status, String message) {
    return Answer.json(
        status,
        "{\"error\": {\"type\": \"invalid_request_error\", \"message\": \"" + message + "\"}}");
  }

  @Override
  public void close() {
    server.close();
  }

  private Answer answer(Call call) {
    calls.add(call);
    if (outage != null) {
      return outage;
    }
    if (!("Bearer " + KEY).equals(call.headers().getFirst("Authorization"))) {
      return error(401, "Invalid API Key provided");
    }
    String key = call.headers().getFirst("Idempotency-Key");
    synchronized (books) {
      return key == null ? route(call) : answered.computeIfAbsent(key, unused -> route(call));
    }
  }

  private Answer route(Call call) {
    Map<String, String> form = decode(call.method().equals("POST") ? call.body() : call.query());
    String id = call.path().replaceFirst("^/v1/(checkout/)?[a-z_]+/?", "").replace("/expire", "");
    ObjectNode object = books.get(id);
    if (!id.isEmpty() && object == null) {
      return error(404, "No such object");
    }
    return switch (call.method()
        + " "
        + (id.isEmpty() ? call.path() : call.path().replace(id, "*"))) {
      case "POST /v1/checkout/sessions" -> open(form);
      case "POST /v1/checkout/sessions/*/expire" ->
          object.path("status").asText().equals("open")
              ? ok(object.put("status", "expired"))
              : error(400, "Only an open session can be expired");
      case "POST /v1/coupons" -> ok(books.coupon(form));
      case "POST /v1/refunds" -> refund(form);
      case "GET /v1/refunds" ->
          list(books.all("refund", "/payment_intent", form.get("payment_intent")));
      case "GET /v1/invoices" -> invoices(form);
      case "GET /v1/invoice_payments" ->
          list(
              form.containsKey("invoice")
                  ? books.all("invoice_payment", "/invoice", form.get("invoice"))
                  : books.all(
                      "invoice_payment",
                      "/payment/payment_intent",
                      form.get("payment[payment_intent]")));
      case "POST /v1/subscriptions/*", "DELETE /v1/subscriptions/*" -> change(object, call, form);
      case "GET /v1/checkout/sessions/*",
          "GET /v1/invoices/*",
          "GET /v1/subscriptions/*",
          "GET /v1/payment_intents/*",
          "GET /v1/refunds/*",
          "GET /v1/disputes/*" ->
          ok(object);
      default -> error(404, "Unrecognized request URL");
    };
  }

  private Answer open(Map<String, String> form) {
    long life = Long.parseLong(form.get("expires_at")) - clock.instant().getEpochSecond();
    boolean recurs = "month".equals(form.get("line_items[0][price_data][recurring][interval]"));
    return life < 1_800 || life > 86_400 || recurs != form.get("mode").equals("subscription")
        ? error(400, "Invalid expires_at or mode")
        : ok(books.open(form));
  }

  /** Newest first. */
  private Answer invoices(Map<String, String> form) {
    List<ObjectNode> found =
        new ArrayList<>(
            books.all(
                "invoice", "/parent/subscription_details/subscription", form.get("subscription")));
    found.removeIf(
        invoice ->
            form.containsKey("status")
                && !invoice.path("status").asText().equals(form.get("status")));
    Collections.reverse(found);
    return list(found);
  }

  private Answer refund(Map<String, String> form) {
    String intent = form.get("payment_intent");
    long amount = Long.parseLong(form.get("amount"));
    return books.refunded(intent) + amount > books.get(intent).path("amount").asLong()
        ? error(400, "Refund is greater than the unrefunded amount")
        : ok(books.refund(intent, amount).set("metadata", StripeBooks.metadata(form, "metadata")));
  }

  private static Answer change(ObjectNode subscription, Call call, Map<String, String> form) {
    if (subscription.path("status").asText().equals("canceled")) {
      return error(400, "The subscription is canceled");
    }
    if (call.method().equals("DELETE")) {
      return ok(subscription.put("status", "canceled"));
    }
    return ok(
        "".equals(form.get("cancel_at"))
            ? subscription.putNull("cancel_at")
            : subscription.put(
                "cancel_at_period_end", form.get("cancel_at_period_end").equals("true")));
  }

  private static Answer list(List<ObjectNode> objects) {
    ObjectNode page =
        StripeBooks.JSON.createObjectNode().put("object", "list").put("has_more", false);
    page.putArray("data").addAll(objects);
    return ok(page);
  }

  private static Answer ok(ObjectNode object) {
    return new Answer(
        200, Map.of("Content-Type", "application/json", "Request-Id", "req_1"), object.toString());
  }

  private static Map<String, String> decode(String form) {
    return Stream.of(form.split("&"))
        .map(pair -> pair.split("=", 2))
        .filter(pair -> pair.length == 2)
        .collect(
            Collectors.toMap(
                pair -> URLDecoder.decode(pair[0], UTF_8),
                pair -> URLDecoder.decode(pair[1], UTF_8)));
  }
}
