package dev.latchkey.server.sales.payments.appstore;

import dev.latchkey.server.platform.crypto.Pem;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.sales.payments.GatewayId;
import java.security.cert.X509Certificate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One app in the App Store.
 *
 * @param bundleId the app's
 * @param appId Apple's number for the app, which the sandbox does without
 * @param roots the only certificates that are trusted
 * @param live whether this server sells in production
 * @param acceptsSandbox whether a live server also honours the sandbox's free purchases
 * @param onlineChecks whether Apple is asked if a certificate was revoked
 * @param products ours, by Apple's product id
 */
record AppStoreSettings(
    String bundleId,
    @Nullable Long appId,
    List<X509Certificate> roots,
    boolean live,
    boolean acceptsSandbox,
    boolean onlineChecks,
    Map<String, String> products) {
  static final GatewayId ID = new GatewayId("appstore");

  private static final Pattern PAIR =
      Pattern.compile("([\\w.-]{1,255}) *= *([A-Za-z0-9][\\w.-]{0,63})");

  /** Empty when the App Store is off. */
  static Optional<AppStoreSettings> from(Environment environment) {
    return Stream.of("APPSTORE_BUNDLE_ID", "APPSTORE_APP_ID", "APPSTORE_ROOT_CERTIFICATES")
        .filter(name -> environment.text(name).isPresent())
        .findFirst()
        .map(given -> read(environment, given));
  }

  private static AppStoreSettings read(Environment environment, String given) {
    String bundleId =
        environment
            .parsed(
                "APPSTORE_BUNDLE_ID",
                text -> matching(text, "[A-Za-z0-9.-]{1,255}"),
                "expected.appstore.bundle_id")
            .orElseThrow(() -> Environment.missing("APPSTORE_BUNDLE_ID", given));
    // Nothing else may ever pass: for Xcode and local testing, Apple's library checks no signature.
    boolean live =
        environment
            .parsed(
                "APPSTORE_ENVIRONMENT",
                text -> matching(text, "(?i)production|sandbox").equalsIgnoreCase("production"),
                "expected.appstore.environment")
            .orElse(true);
    Optional<Long> appId =
        environment.parsed(
            "APPSTORE_APP_ID",
            text -> Long.valueOf(matching(text, "[0-9]{1,18}")),
            "expected.appstore.app_id");
    if (live && appId.isEmpty()) {
      throw Environment.missing("APPSTORE_APP_ID", given);
    }
    return new AppStoreSettings(
        bundleId,
        appId.orElse(null),
        environment
            .parsed(
                "APPSTORE_ROOT_CERTIFICATES", Pem::certificates, "expected.appstore.certificates")
            .orElseThrow(() -> Environment.missing("APPSTORE_ROOT_CERTIFICATES", given)),
        live,
        environment.isOn("APPSTORE_ACCEPT_SANDBOX", false),
        environment.isOn("APPSTORE_ONLINE_CHECKS", true),
        environment
            .parsed("APPSTORE_PRODUCTS", AppStoreSettings::products, "expected.appstore.products")
            .orElseThrow(() -> Environment.missing("APPSTORE_PRODUCTS", given)));
  }

  private static Map<String, String> products(String text) {
    Map<String, String> products = new HashMap<>();
    for (String item : text.split("[,，]", -1)) {
      Matcher pair = PAIR.matcher(item.strip());
      if (!pair.matches() || products.put(pair.group(1), pair.group(2)) != null) {
        throw new IllegalArgumentException();
      }
    }
    return Map.copyOf(products);
  }

  private static String matching(String text, String pattern) {
    if (!text.matches(pattern)) {
      throw new IllegalArgumentException();
    }
    return text;
  }
}
