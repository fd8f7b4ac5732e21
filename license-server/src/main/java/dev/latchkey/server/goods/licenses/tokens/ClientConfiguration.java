package dev.latchkey.server.goods.licenses.tokens;

import dev.latchkey.server.platform.crypto.SigningKey;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.sales.catalog.AppId;
import jakarta.inject.Singleton;

/** Writes the {@code latchkey.properties} that a vendor builds into an app. */
@Singleton
public final class ClientConfiguration {
  private final Site site;
  private final SigningKey key;

  ClientConfiguration(Site site, SigningKey key) {
    this.site = site;
    this.key = key;
  }

  public String of(AppId app) {
    return String.join(
        "\n",
        "server=" + site.baseUrl(),
        "app=" + app.value(),
        // Always the first: a new build must go on accepting the licenses that buyers hold.
        "publicKey=" + key.history().first().text(),
        "shop=" + site.url("/?app=" + app.value()),
        "");
  }
}
