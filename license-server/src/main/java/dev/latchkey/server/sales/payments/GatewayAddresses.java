package dev.latchkey.server.sales.payments;

import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.settings.Environment;
import java.net.URI;

/** What the settings must say before a gateway on another machine is used. */
public final class GatewayAddresses {
  private GatewayAddresses() {}

  public static void requireHttps(String setting, URI gateway) {
    if (!Site.isLoopback(gateway) && !"https".equals(gateway.getScheme())) {
      throw Environment.malformed(setting, "expected.https");
    }
  }

  /** Its notices could not reach the default address. {@code given} is what turned it on. */
  public static void requirePublicBaseUrl(Environment environment, URI gateway, String given) {
    if (!Site.isLoopback(gateway) && environment.url("PUBLIC_BASE_URL").isEmpty()) {
      throw Environment.missing("PUBLIC_BASE_URL", given);
    }
  }
}
