package dev.latchkey.server.platform.http;

import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Cookies that no script can read. */
@Singleton
public final class Cookies {
  private final Site site;

  Cookies(Site site) {
    this.site = site;
  }

  /** Empty text when there is none. */
  public static String read(RoutingContext request, String name) {
    Cookie cookie = request.request().getCookie(name);
    return cookie == null ? "" : cookie.getValue();
  }

  /**
   * For {@code path} and below, where empty means the whole site. A lifetime of zero deletes it.
   */
  public void set(
      RoutingContext request, String name, String value, String path, Duration lifetime) {
    String scope = site.basePath() + path;
    // Lax, so that it comes along when a gateway or a mail sends the browser here.
    request
        .response()
        .addCookie(
            Cookie.cookie(name, value)
                .setPath(scope.isEmpty() ? "/" : scope)
                .setMaxAge(lifetime.toSeconds())
                .setHttpOnly(true)
                .setSecure(site.isHttps())
                .setSameSite(CookieSameSite.LAX));
  }
}
