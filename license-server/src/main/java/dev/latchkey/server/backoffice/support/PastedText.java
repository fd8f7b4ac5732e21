package dev.latchkey.server.backoffice.support;

import dev.latchkey.server.platform.values.Email;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What staff pasted into the search box, without full-width signs and invisible marks. */
record PastedText(String text) {
  /** Of each kind, so that a long paste costs few look-ups. */
  private static final int MOST = 3;

  private static final int SHORTEST_START = 3;
  private static final Pattern BRACKETED = Pattern.compile("(?<=<)[^<>]+(?=>)");

  /** In running text, where a rarer sign is more likely punctuation than part of the address. */
  private static final Pattern ADDRESS =
      Pattern.compile("\\w[\\w.'+-]{0,63}@[A-Za-z0-9-]{1,63}(\\.[A-Za-z0-9-]{1,63}){1,8}");

  private static final Pattern START = Pattern.compile("[!-~&&[^@]]{1,64}@?");
  private static final Pattern NUMBER = Pattern.compile("\\d{12,}");

  static PastedText of(String raw) {
    return new PastedText(
        Normalizer.normalize(raw, Normalizer.Form.NFKC).replaceAll("\\p{Cf}", "").strip());
  }

  /** The text itself, or those in it, as in {@code Li <li@example.com>} or a mailto link. */
  List<Email> addresses() {
    String joined = text.replace("%40", "@").replaceAll("\\h?@\\h?", "@");
    return Stream.of(Stream.of(joined), matches(BRACKETED, joined), matches(ADDRESS, joined))
        .flatMap(found -> found)
        .flatMap(found -> Email.parse(found).stream())
        .distinct()
        .limit(MOST)
        .toList();
  }

  /** The text as the start of an address, up to its @. */
  Optional<String> start() {
    return Optional.of(text.toLowerCase(Locale.ROOT).replaceFirst("(?s)@.*", "@"))
        .filter(start -> start.length() >= SHORTEST_START && START.matcher(start).matches());
  }

  /** The text itself, and any long number in it, as in a pasted "订单号：2026…". */
  List<String> numbers() {
    // Bank statements group the digits of a reference.
    String joined = text.replaceAll("(?<=(?<!\\d)\\d{4}) (?=\\d{4}(?!\\d))", "");
    return Stream.concat(Stream.of(text), matches(NUMBER, joined).limit(MOST)).distinct().toList();
  }

  private static Stream<String> matches(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(MatchResult::group);
  }
}
