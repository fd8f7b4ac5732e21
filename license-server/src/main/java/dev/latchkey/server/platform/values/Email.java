package dev.latchkey.server.platform.values;

import java.net.IDN;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** A mail address in normal form. {@link #parse} is the one normaliser, for every path. */
public record Email(String value) implements TextValue {
  public static final int MAX_LENGTH = 254;

  private static final String NO_OWNER = "@no-owner.invalid";
  private static final Pattern LOCAL =
      Pattern.compile("[a-z0-9_'+=&#$%*/?^{|}~!-]+(\\.[a-z0-9_'+=&#$%*/?^{|}~!-]+)*");
  private static final Pattern DOMAIN =
      Pattern.compile("([a-z0-9]([a-z0-9-]*[a-z0-9])?\\.)+[a-z][a-z0-9-]*[a-z0-9]");

  public static Optional<Email> parse(String typed) {
    if (typed.length() > 2 * MAX_LENGTH) {
      return Optional.empty();
    }
    String text =
        Normalizer.normalize(typed, Normalizer.Form.NFKC)
            .replace('。', '.')
            .replaceAll("\\p{Cf}", "")
            .strip()
            .toLowerCase(Locale.ROOT);
    int at = text.indexOf('@');
    if (at < 1 || at > 64) {
      return Optional.empty();
    }
    String local = text.substring(0, at);
    String domain;
    try {
      domain = IDN.toASCII(text.substring(at + 1));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
    String address = local + "@" + domain;
    return address.length() <= MAX_LENGTH
            && LOCAL.matcher(local).matches()
            && DOMAIN.matcher(domain).matches()
        ? Optional.of(new Email(address))
        : Optional.empty();
  }

  /** False at the reserved domain of the stand-ins for accounts that have no address. */
  public boolean takesMail() {
    return !value.endsWith(".invalid");
  }

  /** For a code in stock. Each has its own, since licenses with one owner share an account. */
  public static Email ofNobody(String licenseId) {
    return new Email(licenseId.toLowerCase(Locale.ROOT) + NO_OWNER);
  }

  public boolean belongsToNobody() {
    return value.endsWith(NO_OWNER);
  }

  public String domain() {
    return value.substring(value.indexOf('@') + 1);
  }
}
