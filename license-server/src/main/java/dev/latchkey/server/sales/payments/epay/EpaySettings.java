package dev.latchkey.server.sales.payments.epay;

import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.sales.payments.GatewayAddresses;
import dev.latchkey.server.sales.payments.PaymentMethod;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.jboss.logging.Logger;

/**
 * A merchant account.
 *
 * @param root the gateway's site, with no trailing slash
 * @param pid the merchant id; text, since some gateways' ids fit no number
 * @param key the merchant key
 * @param keyAsField whether the signed text ends in {@code &key=KEY} instead of the bare key
 * @param refundCode the {@code code} of a refund that was made; clones differ
 * @param methods what buyers may choose
 * @param qr whether desktop buyers get a QR code on our own page
 */
record EpaySettings(
    URI root,
    String pid,
    Secret key,
    boolean keyAsField,
    int refundCode,
    List<PaymentMethod> methods,
    boolean qr) {
  private static final Logger LOG = Logger.getLogger(EpaySettings.class);
  private static final List<String> REQUIRED = List.of("YIPAY_API_URL", "YIPAY_PID", "YIPAY_KEY");
  static final List<String> USUAL_METHODS = List.of("alipay", "wxpay", "qqpay");

  /** Empty when the gateway is off. */
  static Optional<EpaySettings> from(Environment environment) {
    Optional<String> given =
        REQUIRED.stream().filter(name -> environment.text(name).isPresent()).findFirst();
    if (given.isEmpty()) {
      return Optional.empty();
    }
    URI url =
        environment
            .url("YIPAY_API_URL")
            .orElseThrow(() -> Environment.missing("YIPAY_API_URL", given.get()));
    String pid =
        environment
            .text("YIPAY_PID")
            .orElseThrow(() -> Environment.missing("YIPAY_PID", given.get()));
    Optional<String> key = environment.text("YIPAY_KEY");
    if (!environment.mentions("YIPAY_KEY")) {
      throw Environment.missing("YIPAY_KEY", given.get());
    }
    if (key.isEmpty()) {
      LOG.warn("YIPAY_KEY is empty, so 易支付 is off: anyone could sign a notice.");
      return Optional.empty();
    }
    GatewayAddresses.requirePublicBaseUrl(environment, url, "YIPAY_API_URL");
    if (!Site.isLoopback(url) && !"https".equals(url.getScheme())) {
      LOG.warn("YIPAY_API_URL is not https: order queries show the merchant key to the network.");
    }

    return Optional.of(
        new EpaySettings(
            URI.create(url.toString().replaceFirst("/(submit|mapi|api)\\.php$", "")),
            pid,
            new Secret(key.get()),
            environment.isOn("YIPAY_SIGN_KEY_AS_FIELD", false),
            environment.number("YIPAY_REFUND_CODE", 0, 1, 0),
            methodsIn(environment, "YIPAY_METHODS"),
            environment.isOn("YIPAY_QR", false)));
  }

  static List<PaymentMethod> methodsIn(Environment environment, String name) {
    List<PaymentMethod> methods =
        environment.list(name, EpaySettings::method, "expected.epay.methods");
    return methods.isEmpty() ? USUAL_METHODS.stream().map(PaymentMethod::new).toList() : methods;
  }

  private static PaymentMethod method(String text) {
    if (!text.matches("[a-z0-9._-]{1,32}")) {
      throw new IllegalArgumentException();
    }
    return new PaymentMethod(text);
  }
}
