package dev.latchkey.server.sales.payments.alipay;

import dev.latchkey.server.platform.crypto.Pem;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.sales.payments.GatewayAddresses;
import java.net.URI;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An app on Alipay's open platform.
 *
 * @param api the address of {@code gateway.do}
 * @param appId the app
 * @param sellerId the account that is paid
 * @param privateKey the app's
 * @param alipayKey what Alipay signs with
 * @param certificates null in key mode
 * @param qrProduct the {@code product_code} of QR payments, which depends on the merchant's
 *     contract
 * @param methods those that the merchant has signed up for
 */
record AlipaySettings(
    URI api,
    String appId,
    String sellerId,
    PrivateKey privateKey,
    PublicKey alipayKey,
    @Nullable CertificateNumbers certificates,
    String qrProduct,
    List<AlipayMethod> methods) {
  static final List<String> QR_PRODUCTS = List.of("FACE_TO_FACE_PAYMENT", "QR_CODE_OFFLINE");
  private static final List<String> REQUIRED =
      List.of("ALIPAY_APP_ID", "ALIPAY_SELLER_ID", "ALIPAY_PRIVATE_KEY");
  private static final List<String> CERTIFICATES =
      List.of("ALIPAY_APP_CERT", "ALIPAY_PUBLIC_CERT", "ALIPAY_ROOT_CERT");

  private record Trust(PublicKey key, @Nullable CertificateNumbers certificates) {}

  /** Empty when the gateway is off. */
  static Optional<AlipaySettings> from(Environment environment) {
    return firstSet(environment, REQUIRED).map(given -> read(environment, given));
  }

  @Override
  public String toString() {
    return "Alipay app " + appId;
  }

  private static AlipaySettings read(Environment environment, String given) {
    String appId = digits(environment, "ALIPAY_APP_ID", given);
    String sellerId = digits(environment, "ALIPAY_SELLER_ID", given);
    PrivateKey privateKey =
        environment
            .parsed("ALIPAY_PRIVATE_KEY", Pem::privateKey, "expected.rsa_private_key")
            .orElseThrow(() -> Environment.missing("ALIPAY_PRIVATE_KEY", given));
    Trust trust =
        firstSet(environment, CERTIFICATES)
            .map(certificate -> byCertificates(environment, certificate, privateKey))
            .orElseGet(() -> byKey(environment, given));
    if (arePair(privateKey, trust.key())) {
      throw Environment.malformed(
          trust.certificates() == null ? "ALIPAY_PUBLIC_KEY" : "ALIPAY_PUBLIC_CERT",
          "expected.alipay.not_own_key");
    }
    String qrProduct = environment.text("ALIPAY_QR_PRODUCT").orElse(QR_PRODUCTS.get(0));
    if (!QR_PRODUCTS.contains(qrProduct)) {
      throw Environment.malformed(
          "ALIPAY_QR_PRODUCT", Message.of("expected.alipay.qr_product", QR_PRODUCTS.toArray()));
    }
    List<AlipayMethod> methods =
        environment.list("ALIPAY_METHODS", AlipayMethod::named, "expected.alipay.methods");
    return new AlipaySettings(
        address(environment, given),
        appId,
        sellerId,
        privateKey,
        trust.key(),
        trust.certificates(),
        qrProduct,
        methods.isEmpty() ? List.of(AlipayMethod.values()) : methods.stream().distinct().toList());
  }

  private static URI address(Environment environment, String given) {
    URI api =
        environment
            .url("ALIPAY_API_URL")
            .orElse(URI.create("https://openapi.alipay.com/gateway.do"));
    GatewayAddresses.requireHttps("ALIPAY_API_URL", api);
    GatewayAddresses.requirePublicBaseUrl(environment, api, given);
    return api;
  }

  private static Trust byKey(Environment environment, String given) {
    return new Trust(
        environment
            .parsed("ALIPAY_PUBLIC_KEY", Pem::publicKey, "expected.rsa_public_key")
            .orElseThrow(() -> Environment.missing("ALIPAY_PUBLIC_KEY", given)),
        null);
  }

  private static Trust byCertificates(Environment environment, String given, PrivateKey own) {
    if (environment.text("ALIPAY_PUBLIC_KEY").isPresent()) {
      throw Environment.malformed("ALIPAY_PUBLIC_KEY", "expected.alipay.no_key");
    }
    // A file may go on with its issuers' certificates.
    X509Certificate app = certificates(environment, "ALIPAY_APP_CERT", given).get(0);
    X509Certificate alipay = certificates(environment, "ALIPAY_PUBLIC_CERT", given).get(0);
    if (!arePair(own, app.getPublicKey())) {
      throw Environment.malformed("ALIPAY_APP_CERT", "expected.alipay.app_certificate");
    }
    return new Trust(
        alipay.getPublicKey(),
        CertificateNumbers.of(app, alipay, certificates(environment, "ALIPAY_ROOT_CERT", given)));
  }

  private static List<X509Certificate> certificates(
      Environment environment, String name, String given) {
    return environment
        .parsed(name, Pem::certificates, "expected.alipay.certificate")
        .orElseThrow(() -> Environment.missing(name, given));
  }

  private static boolean arePair(PrivateKey privateKey, PublicKey publicKey) {
    return privateKey instanceof java.security.interfaces.RSAKey own
        && publicKey instanceof java.security.interfaces.RSAKey other
        && own.getModulus().equals(other.getModulus());
  }

  private static String digits(Environment environment, String name, String given) {
    String value = environment.text(name).orElseThrow(() -> Environment.missing(name, given));
    if (!value.matches("\\d{1,32}")) {
      throw Environment.malformed(name, "expected.digits");
    }
    return value;
  }

  private static Optional<String> firstSet(Environment environment, List<String> names) {
    return names.stream().filter(name -> environment.text(name).isPresent()).findFirst();
  }
}
