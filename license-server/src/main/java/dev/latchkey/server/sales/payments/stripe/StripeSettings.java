package dev.latchkey.server.sales.payments.stripe;

import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.sales.payments.GatewayAddresses;
import dev.latchkey.server.sales.payments.GatewayId;
import java.net.URI;
import java.util.List;
import java.util.Optional;

/**
 * A Stripe account.
 *
 * @param api where calls go, with no trailing slash
 * @param key a secret or restricted key
 * @param webhookSecret signs the events of our endpoint
 * @param currencies in order of preference
 */
record StripeSettings(URI api, Secret key, Secret webhookSecret, List<CurrencyCode> currencies) {
  static final GatewayId ID = new GatewayId("stripe");
  static final String KEY = "STRIPE_SECRET_KEY";
  static final String WEBHOOK_SECRET = "STRIPE_WEBHOOK_SECRET";
  static final String CURRENCIES = "STRIPE_CURRENCIES";
  static final String API_URL = "STRIPE_API_URL";

  /** Empty when the gateway is off. */
  static Optional<StripeSettings> from(Environment environment) {
    Optional<Secret> key =
        secret(environment, KEY, "[sr]k_(live|test)_", "sk_live_, sk_test_, rk_live_, rk_test_");
    Optional<Secret> signing = secret(environment, WEBHOOK_SECRET, "whsec_", "whsec_");
    if (key.isEmpty() && signing.isEmpty()) {
      return Optional.empty();
    }
    List<CurrencyCode> currencies =
        environment.list(CURRENCIES, StripeSettings::currency, "expected.stripe.currencies");
    StripeSettings settings =
        new StripeSettings(
            environment.url(API_URL).orElse(URI.create("https://api.stripe.com")),
            key.orElseThrow(() -> Environment.missing(KEY, WEBHOOK_SECRET)),
            signing.orElseThrow(() -> Environment.missing(WEBHOOK_SECRET, KEY)),
            currencies.isEmpty() ? List.of(new CurrencyCode("USD")) : currencies);
    GatewayAddresses.requireHttps(API_URL, settings.api());
    GatewayAddresses.requirePublicBaseUrl(environment, settings.api(), KEY);
    return Optional.of(settings);
  }

  boolean isLive() {
    return key.reveal().startsWith("_live_", 2);
  }

  private static Optional<Secret> secret(
      Environment environment, String name, String prefix, String inWords) {
    Optional<String> text = environment.text(name);
    if (text.isPresent() && !text.get().matches(prefix + "\\p{Graph}+")) {
      throw Environment.malformed(name, Message.of("expected.stripe.key", inWords));
    }
    return text.map(Secret::new);
  }

  private static CurrencyCode currency(String text) {
    return StripeAmounts.currency(text).orElseThrow(IllegalArgumentException::new);
  }
}
