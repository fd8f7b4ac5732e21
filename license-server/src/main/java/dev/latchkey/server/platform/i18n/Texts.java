package dev.latchkey.server.platform.i18n;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.LocalizedText;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The messages of one language, from the bundles of all features. */
public record Texts(Lang lang) {
  private static final Map<String, Map<String, String>> MESSAGES = MessageBundles.load();
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\d)}");

  /** The language that a request asks for: by query, by cookie, then by the browser's list. */
  public static Texts of(RoutingContext request) {
    io.vertx.core.http.Cookie cookie = request.request().getCookie("lang");
    return new Texts(
        askedFor(request)
            .or(() -> Lang.ofTag(cookie == null ? null : cookie.getValue()))
            .orElseGet(() -> preferred(request.request().getHeader("Accept-Language"))));
  }

  /** The language named by {@code ?lang=}. */
  public static Optional<Lang> askedFor(RoutingContext request) {
    // Read from the raw query, because this also serves requests whose query does not decode.
    return Stream.of(requireNonNullElse(request.request().query(), "").split("&"))
        .filter(pair -> pair.startsWith("lang="))
        .findFirst()
        .flatMap(pair -> Lang.ofTag(pair.substring("lang=".length())));
  }

  public boolean has(String key) {
    return messages().containsKey(key);
  }

  public String get(String key) {
    return format(key, List.of());
  }

  public String get(String key, Object argument) {
    return format(key, List.of(argument));
  }

  public String format(String key, List<?> arguments) {
    String template = messages().get(key);
    if (template == null) {
      throw new IllegalArgumentException("No message " + key);
    }
    return PLACEHOLDER
        .matcher(template)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    String.valueOf(arguments.get(Integer.parseInt(found.group(1))))));
  }

  /** The message under {@code key.one} or {@code key.many}. */
  public String count(String key, int count) {
    return get(key + (count == 1 ? ".one" : ".many"), count);
  }

  /** The message {@code family.name}, for templates, which cannot join strings. */
  public String of(String family, String name) {
    return get(family + "." + name);
  }

  public String of(String family, String name, Object argument) {
    return get(family + "." + name, argument);
  }

  public String of(LocalizedText text) {
    return text.in(lang.locale());
  }

  private Map<String, String> messages() {
    return MESSAGES.getOrDefault(lang.code(), Map.of());
  }

  private static Lang preferred(@Nullable String acceptLanguage) {
    if (acceptLanguage == null || acceptLanguage.equals("*")) {
      return Lang.ZH;
    }
    try {
      return Locale.LanguageRange.parse(acceptLanguage).stream()
          .flatMap(range -> Lang.ofTag(range.getRange()).stream())
          .findFirst()
          .orElse(Lang.EN);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      return Lang.ZH;
    }
  }
}
