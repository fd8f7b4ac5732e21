package dev.latchkey.server.platform.http;

import dev.latchkey.server.platform.settings.Environment;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.URI;
import java.util.Set;

/**
 * Where the server listens, and the address that the world knows it by.
 *
 * @param host the address to listen on
 * @param port the port to listen on
 * @param baseUrl with no trailing slash; it may have a path
 */
public record Site(String host, int port, URI baseUrl) {
  private static final Set<String> OWN_PATHS =
      Set.of(
          "api",
          "assets",
          "checkout",
          "console",
          "logo",
          "offline",
          "orders",
          "pay",
          "portal",
          "q",
          "quotes",
          "recover",
          "webjars");

  public static Site from(Environment environment) {
    String host = environment.text("LATCHKEY_HOST").orElse("127.0.0.1");
    int port = environment.number("PORT", 1, 65_535, 8080);
    if (!host.equals("localhost") && NetUtil.createInetAddressFromIpAddressString(host) == null) {
      throw Environment.malformed("LATCHKEY_HOST", "expected.host");
    }
    URI baseUrl = environment.url("PUBLIC_BASE_URL").orElse(URI.create("http://127.0.0.1:" + port));
    // 易支付 cuts a callback address at 255 characters and escapes ampersands and quotes in it.
    if (baseUrl.toString().length() > 200 || !baseUrl.getRawPath().matches("(/[\\w.~-]+)*")) {
      throw Environment.malformed("PUBLIC_BASE_URL", "expected.short_base_url");
    }
    if (OWN_PATHS.stream()
        .anyMatch(own -> (baseUrl.getRawPath() + "/").startsWith("/" + own + "/"))) {
      throw Environment.malformed("PUBLIC_BASE_URL", "expected.root_base_url");
    }
    return new Site(host, port, baseUrl);
  }

  /** The public address of a path that starts with a slash. */
  public URI url(String path) {
    return URI.create(baseUrl + path);
  }

  /** What links on pages start with: empty, or as in {@code /shop}. */
  public String basePath() {
    return baseUrl.getRawPath();
  }

  public boolean isHttps() {
    return "https".equals(baseUrl.getScheme());
  }

  public static boolean isLoopback(URI url) {
    InetAddress literal = NetUtil.createInetAddressFromIpAddressString(url.getHost());
    return literal == null
        ? "localhost".equalsIgnoreCase(url.getHost())
        : literal.isLoopbackAddress();
  }
}
