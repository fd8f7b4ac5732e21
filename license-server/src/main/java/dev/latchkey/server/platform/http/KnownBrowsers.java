package dev.latchkey.server.platform.http;

import static java.util.stream.Collectors.joining;

import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.RandomTokens;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.values.Secret;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Marks a browser in which someone has signed in. The mark opens nothing: it gives the browser
 * limits of its own, which no stranger can use up.
 */
@Singleton
public final class KnownBrowsers {
  private static final String COOKIE = "visited";
  private static final Duration LIFETIME = Duration.ofDays(365);
  private static final int PEOPLE_PER_BROWSER = 8;

  private final Vault vault;
  private final Cookies cookies;

  KnownBrowsers(Vault vault, Cookies cookies) {
    this.vault = vault;
    this.cookies = cookies;
  }

  public void remember(String person, RoutingContext request) {
    String mark =
        markOf(person, request).orElseGet(() -> sign(RandomTokens.next().reveal(), person));
    String marks =
        Stream.concat(Stream.of(mark), marksIn(request))
            .distinct()
            .limit(PEOPLE_PER_BROWSER)
            .collect(joining("~"));
    cookies.set(request, COOKIE, marks, "", LIFETIME);
  }

  /** What to count this browser's attempts under, if {@code person} has signed in with it. */
  public Optional<String> markOf(String person, RoutingContext request) {
    return marksIn(request)
        .filter(
            mark -> new Secret(sign(mark.substring(0, mark.indexOf('.')), person)).matches(mark))
        .findFirst();
  }

  private String sign(String nonce, String person) {
    return nonce + "." + vault.hash(Purpose.KNOWN_BROWSER, nonce + " " + person);
  }

  private static Stream<String> marksIn(RoutingContext request) {
    return Stream.of(Cookies.read(request, COOKIE).split("~", -1))
        .limit(PEOPLE_PER_BROWSER)
        .filter(mark -> mark.matches("[\\w-]{1,64}\\.[\\w-]{43}"));
  }
}
