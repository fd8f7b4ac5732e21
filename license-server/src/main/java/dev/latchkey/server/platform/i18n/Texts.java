package dev.latchkey.server.platform.i18n;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.Translations;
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
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\d{1,2})}");

  public Texts {
    lang = Lang.installed().contains(lang) ? lang : Lang.EN;
  }

  /** The language that a request asks for: by query, by cookie, then by the browser's list. */
  public static Texts of(RoutingContext request) {
    io.vertx.core.http.Cookie cookie = request.request().getCookie("lang");
    return new Texts(
        askedFor(request)
            .or(() -> Lang.ofTag(cookie == null ? null : cookie.getValue()))
            .orElseGet(() -> preferred(request.request().getHeader("Accept-Language"))));
  }

  /** The language of the system, in which commands report. */
  public static Texts ofSystem() {
    return new Texts(Lang.ofTag(Locale.getDefault().toLanguageTag()).orElse(Lang.EN));
  }

  /** English, and then the system's language, or Chinese where that is English too. */
  public static List<Texts> forOperator() {
    Texts system = ofSystem();
    return List.of(new Texts(Lang.EN), system.lang.equals(Lang.EN) ? new Texts(Lang.ZH) : system);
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
            found -> {
              Object argument = arguments.get(Integer.parseInt(found.group(1)));
              return Matcher.quoteReplacement(
                  argument instanceof Message words ? words.in(this) : String.valueOf(argument));
            });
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

  public String of(Translations text) {
    return text.in(lang.locale());
  }

  /** What this language calls another: the message {@code language.<code>}, if there is one. */
  public String nameOf(Lang other) {
    return has("language." + other.code()) ? of("language", other.code()) : other.ownName();
  }

  private Map<String, String> messages() {
    return MessageBundles.BY_LANGUAGE.getOrDefault(lang.value(), Map.of());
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
