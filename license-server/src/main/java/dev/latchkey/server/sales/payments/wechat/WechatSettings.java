package dev.latchkey.server.sales.payments.wechat;

import dev.latchkey.server.platform.crypto.Pem;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.sales.payments.GatewayAddresses;
import java.net.URI;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A merchant account.
 *
 * @param api the payment API's root
 * @param merchantId the {@code mchid}
 * @param appId the official account or app that is bound to it
 * @param serial of the merchant's API certificate
 * @param privateKey of that certificate
 * @param apiKey the APIv3 key, which decrypts notices
 * @param keys what WeChat signs with
 * @param signIn null without the app secret
 * @param methods those that the merchant has enabled
 */
record WechatSettings(
    URI api,
    String merchantId,
    String appId,
    String serial,
    PrivateKey privateKey,
    Secret apiKey,
    Keys keys,
    @Nullable SignIn signIn,
    List<WechatMethod> methods) {
  private static final List<String> REQUIRED =
      List.of(
          "WECHAT_MCH_ID",
          "WECHAT_APP_ID",
          "WECHAT_CERT_SERIAL",
          "WECHAT_PRIVATE_KEY",
          "WECHAT_API_V3_KEY");

  /** How to learn a buyer's openid: the page that they visit, and the API that we then ask. */
  record SignIn(URI page, URI api, Secret appSecret) {}

  /** A merchant who is moving from certificates to the public key needs both. */
  record Keys(@Nullable String id, @Nullable PublicKey key, List<X509Certificate> certificates) {
    Optional<PublicKey> named(String serial) {
      if (serial.equals(id)) {
        return Optional.ofNullable(key);
      }
      String digits = serial.replaceFirst("^0+", "");
      return certificates.stream()
          .filter(found -> found.getSerialNumber().toString(16).equalsIgnoreCase(digits))
          .findFirst()
          .map(X509Certificate::getPublicKey);
    }
  }

  /** Empty when the gateway is off. */
  static Optional<WechatSettings> from(Environment environment) {
    return REQUIRED.stream()
        .filter(name -> environment.text(name).isPresent())
        .findFirst()
        .map(given -> read(environment, given));
  }

  @Override
  public String toString() {
    return "WeChat Pay merchant " + merchantId;
  }

  private static WechatSettings read(Environment environment, String given) {
    URI api = address(environment, "WECHAT_API_URL", "https://api.mch.weixin.qq.com");
    List<WechatMethod> methods =
        environment.list("WECHAT_METHODS", WechatMethod::named, "expected.wechat.methods");
    WechatSettings settings =
        new WechatSettings(
            api,
            shaped(environment, "WECHAT_MCH_ID", given, "\\d{1,32}", "expected.digits"),
            shaped(environment, "WECHAT_APP_ID", given, "\\w{1,32}", "expected.wechat.app_id"),
            shaped(
                environment,
                "WECHAT_CERT_SERIAL",
                given,
                "\\p{XDigit}{1,64}",
                "expected.wechat.serial"),
            environment
                .parsed("WECHAT_PRIVATE_KEY", Pem::privateKey, "expected.wechat.private_key")
                .orElseThrow(() -> Environment.missing("WECHAT_PRIVATE_KEY", given)),
            new Secret(
                shaped(
                    environment,
                    "WECHAT_API_V3_KEY",
                    given,
                    "\\p{Graph}{32}",
                    "expected.wechat.api_key")),
            keys(environment, given),
            signIn(environment),
            methods.isEmpty()
                ? List.of(WechatMethod.values())
                : methods.stream().distinct().toList());
    if (!Site.isLoopback(api)
        && environment.url("PUBLIC_BASE_URL").filter(WechatSettings::isHttps).isEmpty()) {
      throw Environment.malformed("PUBLIC_BASE_URL", "expected.wechat.base_url");
    }
    return settings;
  }

  private static Keys keys(Environment environment, String given) {
    List<X509Certificate> certificates =
        environment
            .parsed("WECHAT_PLATFORM_CERTS", Pem::certificates, "expected.wechat.certificates")
            .orElse(List.of());
    Optional<PublicKey> key =
        environment.parsed("WECHAT_PUBLIC_KEY", Pem::publicKey, "expected.wechat.public_key");
    if (key.isPresent()) {
      String id =
          shaped(
              environment,
              "WECHAT_PUBLIC_KEY_ID",
              "WECHAT_PUBLIC_KEY",
              "PUB_KEY_ID_\\w{1,64}",
              "expected.wechat.public_key_id");
      return new Keys(id, key.get(), certificates);
    }
    if (environment.text("WECHAT_PUBLIC_KEY_ID").isPresent()) {
      throw Environment.missing("WECHAT_PUBLIC_KEY", "WECHAT_PUBLIC_KEY_ID");
    }
    if (certificates.isEmpty()) {
      throw Environment.missing("WECHAT_PUBLIC_KEY / WECHAT_PLATFORM_CERTS", given);
    }
    return new Keys(null, null, certificates);
  }

  private static @Nullable SignIn signIn(Environment environment) {
    URI page = address(environment, "WECHAT_AUTHORIZE_URL", "https://open.weixin.qq.com");
    URI api = address(environment, "WECHAT_OPENID_URL", "https://api.weixin.qq.com");
    return environment
        .text("WECHAT_APP_SECRET")
        .map(secret -> new SignIn(page, api, new Secret(secret)))
        .orElse(null);
  }

  private static String shaped(
      Environment environment, String name, String neededBy, String shape, String expected) {
    String value = environment.text(name).orElseThrow(() -> Environment.missing(name, neededBy));
    if (!value.matches(shape)) {
      throw Environment.malformed(name, expected);
    }
    return value;
  }

  // Error replies are not signed, so only TLS vouches for them.
  private static URI address(Environment environment, String name, String usual) {
    URI url = environment.url(name).orElse(URI.create(usual));
    GatewayAddresses.requireHttps(name, url);
    return url;
  }

  private static boolean isHttps(URI url) {
    return "https".equals(url.getScheme());
  }
}
