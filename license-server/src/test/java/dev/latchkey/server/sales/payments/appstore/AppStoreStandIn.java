package dev.latchkey.server.sales.payments.appstore;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Writes what Apple would, in Apple's field names. Tests change the fields before signing. */
record AppStoreStandIn(Clock clock) {
  static final String BUNDLE = "com.example.app";

  private static final long APP_ID = 1234;
  private static final AtomicLong NUMBERS = new AtomicLong(2_000_000_000_000_000L);

  static Map<String, String> settings(String products) {
    return new HashMap<>(
        Map.of(
            "APPSTORE_BUNDLE_ID",
            BUNDLE,
            "APPSTORE_APP_ID",
            Long.toString(APP_ID),
            "APPSTORE_ROOT_CERTIFICATES",
            SigningChain.TRUSTED.root(),
            "APPSTORE_ONLINE_CHECKS",
            "off",
            "APPSTORE_PRODUCTS",
            products));
  }

  static String sign(JsonNode payload) {
    return SigningChain.TRUSTED.sign(payload);
  }

  /** The body of a notification. */
  static String body(String jws) {
    return "{\"signedPayload\": \"" + jws + "\"}";
  }

  /** At USD 10.99. */
  ObjectNode purchase(String product, @Nullable String token) {
    String number = Long.toString(NUMBERS.incrementAndGet());
    return dated()
        .put("transactionId", number)
        .put("originalTransactionId", number)
        .put("bundleId", BUNDLE)
        .put("environment", "Production")
        .put("productId", product)
        .put("type", "Non-Consumable")
        .put("inAppOwnershipType", "PURCHASED")
        .put("quantity", 1)
        .put("price", 10_990)
        .put("currency", "USD")
        .put("purchaseDate", clock.millis())
        .put("appAccountToken", token);
  }

  /** For 30 days. */
  ObjectNode subscription(String product, @Nullable String token) {
    return purchase(product, token)
        .put("type", "Auto-Renewable Subscription")
        .put("expiresDate", clock.instant().plus(Duration.ofDays(30)).toEpochMilli());
  }

  /** The 30 days after these. */
  ObjectNode renewal(ObjectNode previous) {
    return previous
        .deepCopy()
        .put("transactionId", Long.toString(NUMBERS.incrementAndGet()))
        .put("purchaseDate", clock.millis())
        .put("expiresDate", previous.get("expiresDate").asLong() + Duration.ofDays(30).toMillis());
  }

  ObjectNode refunded(ObjectNode transaction) {
    return transaction
        .deepCopy()
        .put("revocationDate", clock.millis())
        .put("revocationType", "REFUND_FULL");
  }

  ObjectNode renewalInfo(ObjectNode transaction, boolean renews) {
    return dated()
        .put("environment", transaction.get("environment").asText())
        .put("originalTransactionId", transaction.get("originalTransactionId").asText())
        .put("autoRenewStatus", renews ? 1 : 0);
  }

  ObjectNode notice(String type, ObjectNode transaction) {
    ObjectNode notice =
        dated()
            .put("notificationType", type)
            .put("notificationUUID", UUID.randomUUID().toString())
            .put("version", "2.0");
    String environment = transaction.get("environment").asText();
    notice
        .putObject("data")
        .put("bundleId", transaction.get("bundleId").asText())
        .put("environment", environment)
        .put("appAppleId", environment.equals("Production") ? Long.valueOf(APP_ID) : null)
        .put("signedTransactionInfo", sign(transaction));
    return notice;
  }

  ObjectNode notice(String type, ObjectNode transaction, ObjectNode renewalInfo) {
    ObjectNode notice = notice(type, transaction);
    notice.withObjectProperty("data").put("signedRenewalInfo", sign(renewalInfo));
    return notice;
  }

  private ObjectNode dated() {
    return JsonNodeFactory.instance.objectNode().put("signedDate", clock.millis());
  }
}
