package dev.latchkey.server.sales.payments.stripe;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** The objects of a stand-in account, and what buyers, banks and time do to them. */
final class StripeBooks {
  static final ObjectMapper JSON = new ObjectMapper();

  private final Map<String, ObjectNode> objects = new LinkedHashMap<>();
  private final Map<String, Map<String, String>> orders = new HashMap<>();
  private final Clock clock;

  StripeBooks(Clock clock) {
    this.clock = clock;
  }

  synchronized ObjectNode get(String id) {
    return objects.get(id);
  }

  synchronized ObjectNode add(ObjectNode object) {
    objects.put(object.path("id").asText(), object);
    return object;
  }

  synchronized List<ObjectNode> all(String kind, String pointer, String value) {
    return objects.values().stream()
        .filter(
            found ->
                found.path("object").asText().equals(kind)
                    && found.at(pointer).asText().equals(value))
        .toList();
  }

  ObjectNode session(String reference) {
    return all("checkout.session", "/client_reference_id", reference).get(0);
  }

  ObjectNode subscription(String reference) {
    return get(session(reference).path("subscription").asText());
  }

  ObjectNode firstInvoice(String reference) {
    return get(session(reference).path("invoice").asText());
  }

  /** The PaymentIntent of a single payment's session, or of an invoice. */
  String intent(ObjectNode paid) {
    return paid.has("payment_intent")
        ? paid.path("payment_intent").asText()
        : all("invoice_payment", "/invoice", paid.path("id").asText())
            .get(0)
            .at("/payment/payment_intent")
            .asText();
  }

  /** What was sent to open the session. */
  synchronized Map<String, String> form(String reference) {
    return orders.get(reference);
  }

  synchronized ObjectNode open(Map<String, String> form) {
    orders.put(form.get("client_reference_id"), form);
    ObjectNode session = create("checkout.session", "cs_test");
    session.set("metadata", metadata(form, "metadata"));
    return session
        .put("client_reference_id", form.get("client_reference_id"))
        .put("mode", form.get("mode"))
        .put("status", "open")
        .put("payment_status", "unpaid")
        .put("url", "http://127.0.0.1/c/pay/" + session.path("id").asText() + "#fid")
        .put("currency", form.get("line_items[0][price_data][currency]"))
        .put("amount_total", due(form, true));
  }

  synchronized ObjectNode coupon(Map<String, String> form) {
    return create("coupon", "co")
        .put("amount_off", Long.parseLong(form.get("amount_off")))
        .put("currency", form.get("currency"))
        .put("duration", form.get("duration"));
  }

  private long due(Map<String, String> form, boolean first) {
    ObjectNode coupon = get(form.get("discounts[0][coupon]"));
    boolean reduced =
        coupon != null
            && coupon
                .path("currency")
                .asText()
                .equals(form.get("line_items[0][price_data][currency]"))
            && (first || coupon.path("duration").asText().equals("forever"));
    return Long.parseLong(form.get("line_items[0][price_data][unit_amount]"))
            * Long.parseLong(form.get("line_items[0][quantity]"))
        - (reduced ? coupon.path("amount_off").asLong() : 0);
  }

  synchronized ObjectNode pay(String reference) {
    ObjectNode session = session(reference).put("status", "complete").put("payment_status", "paid");
    if (session.path("mode").asText().equals("payment")) {
      return session.put(
          "payment_intent",
          charge(
              session,
              session.path("amount_total").asLong(),
              metadata(form(reference), "payment_intent_data[metadata]")));
    }
    ObjectNode subscription = create("subscription", "sub").put("cancel_at_period_end", false);
    subscription.set("metadata", metadata(form(reference), "subscription_data[metadata]"));
    subscription
        .putObject("items")
        .putArray("data")
        .addObject()
        .put("current_period_end", clock.instant().getEpochSecond());
    session.set("subscription", subscription.get("id"));
    return session.set(
        "invoice", collect(reference, bill(reference, "subscription_create")).get("id"));
  }

  /** Starts the next period, with an invoice that is not paid. */
  synchronized ObjectNode bill(String reference, String reason) {
    ObjectNode subscription = subscription(reference).put("status", "past_due");
    ObjectNode item = (ObjectNode) subscription.at("/items/data/0");
    long start = item.path("current_period_end").asLong();
    long months =
        Long.parseLong(form(reference).get("line_items[0][price_data][recurring][interval_count]"));
    long end =
        Instant.ofEpochSecond(start).atZone(ZoneOffset.UTC).plusMonths(months).toEpochSecond();
    item.put("current_period_end", end);
    ObjectNode invoice =
        create("invoice", "in")
            .put("status", "open")
            .put("billing_reason", reason)
            .put("amount_paid", 0)
            .put("period_end", start);
    invoice.set("currency", session(reference).get("currency"));
    invoice
        .putObject("lines")
        .putArray("data")
        .addObject()
        .putObject("period")
        .put("start", start)
        .put("end", end);
    invoice
        .putObject("parent")
        .putObject("subscription_details")
        .put("subscription", subscription.path("id").asText())
        .set("metadata", subscription.get("metadata"));
    return invoice;
  }

  synchronized ObjectNode collect(String reference, ObjectNode invoice) {
    long amount =
        due(form(reference), invoice.path("billing_reason").asText().equals("subscription_create"));
    subscription(reference).put("status", "active");
    create("invoice_payment", "inpay")
        .put("invoice", invoice.path("id").asText())
        .put("status", "paid")
        .putObject("payment")
        .put("type", "payment_intent")
        .put("payment_intent", charge(invoice, amount, JSON.createObjectNode()));
    return invoice.put("status", "paid").put("amount_paid", amount);
  }

  ObjectNode renew(String reference) {
    return collect(reference, bill(reference, "subscription_cycle"));
  }

  ObjectNode refund(String intent, long amount) {
    return against(intent, create("refund", "re"), amount).put("status", "succeeded");
  }

  ObjectNode dispute(String intent) {
    return against(intent, create("dispute", "dp"), get(intent).path("amount").asLong())
        .put("status", "needs_response");
  }

  long refunded(String intent) {
    return all("refund", "/payment_intent", intent).stream()
        .filter(refund -> !refund.path("status").asText().equals("failed"))
        .mapToLong(refund -> refund.path("amount").asLong())
        .sum();
  }

  static ObjectNode metadata(Map<String, String> form, String field) {
    ObjectNode metadata = JSON.createObjectNode();
    form.forEach(
        (name, value) -> {
          if (name.startsWith(field + "[")) {
            metadata.put(name.substring(field.length() + 1, name.length() - 1), value);
          }
        });
    return metadata;
  }

  private ObjectNode against(String intent, ObjectNode object, long amount) {
    return object
        .put("payment_intent", intent)
        .put("amount", amount)
        .put("currency", get(intent).path("currency").asText());
  }

  private String charge(ObjectNode sale, long amount, ObjectNode metadata) {
    ObjectNode intent =
        create("payment_intent", "pi")
            .put("amount", amount)
            .put("currency", sale.path("currency").asText());
    intent.set("metadata", metadata);
    return intent.path("id").asText();
  }

  private ObjectNode create(String kind, String prefix) {
    return add(
        JSON.createObjectNode()
            .put("id", prefix + "_" + UUID.randomUUID().toString().replace("-", ""))
            .put("object", kind));
  }
}
