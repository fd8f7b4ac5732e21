package dev.latchkey.server.sales.accounts;

import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.values.Phone;
import dev.latchkey.server.platform.values.Secret;
import java.net.URI;
import java.util.List;
import java.util.Optional;

/**
 * The vendor's endpoint for text messages.
 *
 * @param url where messages are posted
 * @param token sent as the bearer token
 * @param countries the calling codes that may be sent to, since each message costs the vendor
 */
record SmsSettings(URI url, Optional<Secret> token, List<String> countries) {
  /** Empty when text messages are off. */
  static Optional<SmsSettings> from(Environment environment) {
    return environment.url("SMS_URL").map(url -> checked(url, environment));
  }

  boolean reaches(Phone phone) {
    return countries.stream().anyMatch(phone.value()::startsWith);
  }

  private static SmsSettings checked(URI url, Environment environment) {
    if (!"https".equals(url.getScheme()) && !Site.isLoopback(url)) {
      throw Environment.malformed("SMS_URL", "expected.https");
    }
    Optional<String> token = environment.text("SMS_TOKEN");
    if (!token.orElse("").matches("\\p{Graph}*")) {
      throw Environment.malformed("SMS_TOKEN", "expected.sms.token");
    }
    List<String> countries =
        environment.list("SMS_COUNTRIES", SmsSettings::callingCode, "expected.sms.countries");
    return new SmsSettings(
        url, token.map(Secret::new), countries.isEmpty() ? List.of("+86") : countries);
  }

  private static String callingCode(String text) {
    if (!text.matches("\\+?[1-9]\\d{0,3}")) {
      throw new IllegalArgumentException();
    }
    return text.startsWith("+") ? text : "+" + text;
  }
}
