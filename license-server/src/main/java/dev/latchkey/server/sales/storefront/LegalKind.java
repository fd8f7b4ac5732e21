package dev.latchkey.server.sales.storefront;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Texts;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The legal pages that a shop can have. */
public enum LegalKind {
  TERMS,
  PRIVACY,
  REFUNDS;

  static Optional<LegalKind> ofKey(String key) {
    return Stream.of(values()).filter(kind -> kind.key().equals(key)).findFirst();
  }

  /** The one that an address names. */
  public static LegalKind named(String key) {
    return ofKey(key).orElseThrow(() -> new Refusal(ErrorCode.NOT_FOUND));
  }

  /** Its name in addresses. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Where its current version is. */
  public String path() {
    return "/legal/" + key();
  }

  public String title(Texts texts) {
    return texts.of("legal.title", key());
  }
}
