package dev.latchkey.server.sales.payments.epay;

import dev.latchkey.server.platform.crypto.Pem;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.sales.payments.GatewayAddresses;
import dev.latchkey.server.sales.payments.PaymentMethod;
import java.net.URI;
import java.net.URL;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A merchant account that signs with RSA.
 *
 * @param root the gateway's site, with no trailing slash
 * @param pid the merchant id
 * @param merchantKey signs our calls
 * @param platformKey checks the gateway's notices and replies, to all of its merchants alike
 * @param methods what buyers may choose
 * @param qr whether desktop buyers get a QR code on our own page
 */
record Epay2Settings(
    URI root,
    String pid,
    PrivateKey merchantKey,
    PublicKey platformKey,
    List<PaymentMethod> methods,
    boolean qr) {
  static final String URL = "YIPAY2_API_URL";
  static final String PID = "YIPAY2_PID";
  static final String PRIVATE_KEY = "YIPAY2_PRIVATE_KEY";
  static final String PLATFORM_KEY = "YIPAY2_PLATFORM_KEY";

  /** Empty when the gateway is off. */
  static Optional<Epay2Settings> from(Environment environment) {
    return Stream.of(URL, PID, PRIVATE_KEY, PLATFORM_KEY)
        .filter(name -> environment.text(name).isPresent())
        .findFirst()
        .map(given -> read(environment, given));
  }

  private static Epay2Settings read(Environment environment, String given) {
    URI root = environment.url(URL).orElseThrow(() -> Environment.missing(URL, given));
    GatewayAddresses.requirePublicBaseUrl(environment, root, URL);
    return new Epay2Settings(
        root,
        environment.text(PID).orElseThrow(() -> Environment.missing(PID, given)),
        environment
            .parsed(PRIVATE_KEY, Pem::privateKey, "expected.rsa_private_key")
            .orElseThrow(() -> Environment.missing(PRIVATE_KEY, given)),
        environment
            .parsed(PLATFORM_KEY, Pem::publicKey, "expected.rsa_public_key")
            .orElseThrow(() -> Environment.missing(PLATFORM_KEY, given)),
        EpaySettings.methodsIn(environment, "YIPAY2_METHODS"),
        environment.isOn("YIPAY2_QR", false));
  }

  /** Without the keys, since some providers print a private one. */
  @Override
  public String toString() {
    return pid + " at " + root;
  }
}
