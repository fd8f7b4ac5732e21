package dev.latchkey.client.internal.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.http.HttpClient;
import java.util.Base64;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a proxy is told when it wants a password. It is kept in memory only. */
public final class ProxyPassword {
  private static final String REFUSED_SCHEMES = "jdk.http.auth.tunneling.disabledSchemes";

  private volatile @Nullable String typed;

  public void set(String user, String password) {
    typed = user + ":" + password;
  }

  /** The value of {@code Proxy-Authorization}. What the user typed outranks {@code configured}. */
  Optional<String> header(Optional<String> configured) {
    return Optional.ofNullable(typed)
        .or(() -> configured)
        .map(pair -> "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8)));
  }

  /**
   * The JDK withholds Basic from proxies unless a property allows it, which {@code java.net.http}
   * reads once. It is removed again, so that the app's other connections keep the JDK's rule.
   */
  static synchronized HttpClient allowedFor(Supplier<HttpClient> client) {
    boolean ours = System.getProperties().putIfAbsent(REFUSED_SCHEMES, "") == null;
    try {
      return client.get();
    } finally {
      if (ours) {
        System.clearProperty(REFUSED_SCHEMES);
      }
    }
  }
}
