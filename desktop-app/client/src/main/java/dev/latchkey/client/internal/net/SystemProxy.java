package dev.latchkey.client.internal.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Chooses the proxy: {@code HTTPS_PROXY} if set, else the JVM's, which follows the system's. */
final class SystemProxy extends ProxySelector {
  private static final List<Proxy> DIRECT = List.of(Proxy.NO_PROXY);

  private final Map<String, String> environment;

  SystemProxy(Map<String, String> environment) {
    this.environment = environment;
  }

  /** The {@code user:password} in the variable, which need not be escaped. */
  Optional<String> credentials() {
    String setting = setting("https_proxy");
    int at = setting.lastIndexOf('@');
    if (at < 0) {
      return Optional.empty();
    }
    String pair = setting.substring(0, at).replaceFirst("^\\w+://", "");
    try {
      return Optional.of(URLDecoder.decode(pair.replace("+", "%2B"), UTF_8));
    } catch (IllegalArgumentException barePercentSign) {
      return Optional.of(pair);
    }
  }

  @Override
  public List<Proxy> select(URI address) {
    if (isExempt(address)) {
      return DIRECT;
    }
    Optional<Proxy> named = proxyAt(setting("https_proxy").replaceFirst("^(\\w+://)?.*@", "$1"));
    if (named.isPresent()) {
      return List.of(named.get());
    }
    ProxySelector usual = ProxySelector.getDefault();
    return usual == null ? DIRECT : usual.select(address);
  }

  @Override
  public void connectFailed(URI address, SocketAddress proxy, IOException cause) {
    // The request's own failure reports it, and there is no second proxy to turn to.
  }

  private boolean isExempt(URI address) {
    String host = address.getHost().toLowerCase(Locale.ROOT);
    String withPort = host + ":" + (address.getPort() < 0 ? 443 : address.getPort());
    return Pattern.compile("[,\\s]+")
        .splitAsStream(setting("no_proxy").toLowerCase(Locale.ROOT))
        .map(entry -> entry.replaceFirst("^\\*?\\.", ""))
        .anyMatch(entry -> entry.equals("*") || isWithin(host, entry) || isWithin(withPort, entry));
  }

  private static boolean isWithin(String host, String domain) {
    return !domain.isEmpty() && (host.equals(domain) || host.endsWith("." + domain));
  }

  private String setting(String name) {
    String lowerCase = environment.getOrDefault(name, "").strip();
    return lowerCase.isEmpty()
        ? environment.getOrDefault(name.toUpperCase(Locale.ROOT), "").strip()
        : lowerCase;
  }

  /** Empty for anything but an HTTP proxy, the only kind that the JDK's client speaks to. */
  private static Optional<Proxy> proxyAt(String setting) {
    try {
      URI proxy = new URI(setting.contains("://") ? setting : "http://" + setting);
      if (proxy.getHost() == null || !"http".equalsIgnoreCase(proxy.getScheme())) {
        return Optional.empty();
      }
      int port = proxy.getPort() < 0 ? 80 : proxy.getPort();
      return Optional.of(new Proxy(Proxy.Type.HTTP, new InetSocketAddress(proxy.getHost(), port)));
    } catch (URISyntaxException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }
}
