package dev.latchkey.server.ui.redeem;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.goods.batches.redeem.CodeEntry;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Cookies;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps what was typed while the buyer signs in, since a code must stay out of addresses. */
@Singleton
final class EntryCookie {
  private static final String NAME = "redeem";
  private static final Duration LIFETIME = Duration.ofMinutes(30);
  private static final Pattern VALUE =
      Pattern.compile("((?:[0-9a-f]{2}){1,200})\\.((?:[0-9a-f]{2}){0,200})");

  private final Cookies cookies;
  private final ClientAddressResolver addresses;

  EntryCookie(Cookies cookies, ClientAddressResolver addresses) {
    this.cookies = cookies;
    this.addresses = addresses;
  }

  Optional<CodeEntry> read(RoutingContext request) {
    Matcher parts = VALUE.matcher(Cookies.read(request, NAME));
    return parts.matches()
        ? Optional.of(
            new CodeEntry(
                decode(parts.group(1)),
                parts.group(2).isEmpty() ? null : decode(parts.group(2)),
                addresses.of(request)))
        : Optional.empty();
  }

  void keep(CodeEntry entry, RoutingContext request) {
    cookies.set(
        request,
        NAME,
        encode(entry.key()) + "." + encode(entry.license()),
        RedeemPages.PATH,
        LIFETIME);
  }

  void forget(RoutingContext request) {
    cookies.set(request, NAME, "", RedeemPages.PATH, Duration.ZERO);
  }

  private static String encode(@Nullable ActivationCode code) {
    return code == null
        ? ""
        : HexFormat.of().formatHex(code.text().getBytes(StandardCharsets.UTF_8));
  }

  private static ActivationCode decode(String hex) {
    return ActivationCode.of(new String(HexFormat.of().parseHex(hex), StandardCharsets.UTF_8));
  }
}
