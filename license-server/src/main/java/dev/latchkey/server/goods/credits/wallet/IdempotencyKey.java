package dev.latchkey.server.goods.credits.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.sales.accounts.AccountAccess;
import io.vertx.ext.web.RoutingContext;
import java.util.HexFormat;

/** Makes a change happen once: digests of its idempotency key, and of what was asked. */
public record IdempotencyKey(String key, String request) {
  private static final int MAX_KEY_LENGTH = 200;
  private static final String OWN = "o";
  private static final String VENDORS = "v";

  /** For a change that this server names itself. */
  public static IdempotencyKey named(String name) {
    return new IdempotencyKey(digest("server " + name), "");
  }

  /**
   * From the request's header. An account's own token has keys of its own, or a user could spoil
   * those of the vendor's back end.
   */
  public static IdempotencyKey of(RoutingContext http, String request) {
    String key =
        Fields.text("Idempotency-Key", http.request().getHeader("Idempotency-Key"), MAX_KEY_LENGTH);
    return new IdempotencyKey(
        (AccountAccess.hasAccountToken(http) ? OWN : VENDORS) + digest(key), digest(request));
  }

  /** A user who could release the vendor's hold would get the work for nothing. */
  public boolean mayEnd(Hold hold) {
    return key.startsWith(VENDORS) || hold.id().startsWith(OWN);
  }

  private static String digest(String text) {
    return HexFormat.of().formatHex(Bytes.sha256(text.getBytes(UTF_8)), 0, 16);
  }
}
