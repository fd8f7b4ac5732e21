package dev.latchkey.server.sales.storefront;

import dev.latchkey.server.platform.values.TextValue;
import java.util.Optional;

/** One published version of a legal page, as in {@code terms/3}. Its text never changes. */
public record LegalPageId(String value) implements TextValue {
  public static LegalPageId of(LegalKind kind, int version) {
    return new LegalPageId(kind.key() + "/" + version);
  }

  /** Empty unless the text has the form of one. */
  public static Optional<LegalPageId> parse(String text) {
    return text.matches("[a-z]+/[1-9]\\d{0,8}")
        ? LegalKind.ofKey(text.substring(0, text.indexOf('/'))).map(kind -> new LegalPageId(text))
        : Optional.empty();
  }

  public LegalKind kind() {
    return LegalKind.ofKey(value.substring(0, value.indexOf('/'))).orElseThrow();
  }

  public int version() {
    return Integer.parseInt(value.substring(value.indexOf('/') + 1));
  }

  /** Where this version stays for good. */
  public String path() {
    return "/legal/" + value;
  }
}
