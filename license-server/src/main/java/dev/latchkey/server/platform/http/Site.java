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
      throw Environment.malformed(
          "LATCHKEY_HOST",
          "an IP address such as 127.0.0.1 or 0.0.0.0",
          "IP 地址，如 127.0.0.1 或 0.0.0.0");
    }
    URI baseUrl = environment.url("PUBLIC_BASE_URL").orElse(URI.create("http://127.0.0.1:" + port));
    // 易支付 cuts a callback address at 255 characters and escapes ampersands and quotes in it.
    if (baseUrl.toString().length() > 200 || !baseUrl.getRawPath().matches("(/[\\w.~-]+)*")) {
      throw Environment.malformed(
          "PUBLIC_BASE_URL",
          "at most 200 characters, with a plain path",
          "不超过 200 个字符，路径只含字母、数字和 -_.");
    }
    if (OWN_PATHS.stream()
        .anyMatch(own -> (baseUrl.getRawPath() + "/").startsWith("/" + own + "/"))) {
      throw Environment.malformed(
          "PUBLIC_BASE_URL",
          "the shop's root, not one of its own paths such as /api or /pay",
          "商店的根地址，而不是 /api、/pay 等路径");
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
