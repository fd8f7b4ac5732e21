package dev.latchkey.server.sales.payments.upay;

import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.sales.payments.PaymentMethod;
import java.net.URI;
import java.net.URL;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jboss.logging.Logger;

/**
 * One installation of the gateway.
 *
 * @param root its site, with no trailing slash
 * @param secret signs requests and callbacks alike
 * @param coins what buyers may choose, as the gateway spells them
 * @param currency what its {@code amount} stands for, which depends on the wallets' rates
 */
record UpaySettings(URI root, Secret secret, List<PaymentMethod> coins, CurrencyCode currency) {
  private static final Logger LOG = Logger.getLogger(UpaySettings.class);
  private static final String URL = "UPAY_BASE_URL";
  private static final String KEY = "UPAY_SECRET_KEY";
  private static final String USUAL_COIN = "USDT-TRC20";
  static final List<String> KNOWN_COINS =
      List.of(
          USUAL_COIN,
          "TRX",
          "USDT-Polygon",
          "USDT-BSC",
          "USDT-ERC20",
          "USDT-ArbitrumOne",
          "USDC-ERC20",
          "USDC-Polygon",
          "USDC-BSC",
          "USDC-ArbitrumOne");

  /** Empty when the gateway is off. */
  static Optional<UpaySettings> from(Environment environment) {
    Optional<String> key = environment.text(KEY);
    if (key.isEmpty() && environment.text(URL).isEmpty()) {
      return Optional.empty();
    }
    URI root = environment.url(URL).orElseThrow(() -> Environment.missing(URL, KEY));
    if (!environment.mentions(KEY)) {
      throw Environment.missing(KEY, URL);
    }
    if (key.isEmpty()) {
      LOG.warn("UPAY_SECRET_KEY is empty, so UPAY_PRO is off: anyone could sign a callback.");
      return Optional.empty();
    }
    if (!Site.isLoopback(root) && !"https".equals(root.getScheme())) {
      LOG.warn("UPAY_BASE_URL is not https: the network could change an address or a status.");
    }
    List<PaymentMethod> coins =
        environment.list("UPAY_COINS", UpaySettings::coin, "expected.upay.coins");
    CurrencyCode currency =
        environment
            .parsed(
                "UPAY_CURRENCY",
                text ->
                    CurrencyCode.parse(text.toUpperCase(Locale.ROOT))
                        .orElseThrow(IllegalArgumentException::new),
                "expected.upay.currency")
            .orElse(CurrencyCode.CNY);
    return Optional.of(
        new UpaySettings(
            root,
            new Secret(key.get()),
            coins.isEmpty() ? List.of(coin(USUAL_COIN)) : coins.stream().distinct().toList(),
            currency));
  }

  /** A name that is not known is kept as typed, since forks add coins. */
  private static PaymentMethod coin(String text) {
    if (!text.matches("[\\w.-]{1,32}")) {
      throw new IllegalArgumentException();
    }
    return new PaymentMethod(
        KNOWN_COINS.stream().filter(text::equalsIgnoreCase).findFirst().orElse(text));
  }
}
