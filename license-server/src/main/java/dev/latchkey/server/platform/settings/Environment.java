package dev.latchkey.server.platform.settings;

import dev.latchkey.server.platform.i18n.Message;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The settings by name. Errors name the setting and never repeat its value, which may be secret.
 */
public final class Environment {
  /** Startup priority of settings, so that a mistake stops the start before anything is opened. */
  public static final int CHECK_FIRST = 100;

  public static final int MAX_LENGTH = 8_192;

  private final Map<String, String> values;

  public Environment(Map<String, String> values) {
    this.values = Map.copyOf(values);
  }

  /** The process's environment, over the {@code .env} file of the working folder. */
  public static Environment ofProcess() {
    Map<String, String> values = new HashMap<>(DotEnv.read(Path.of(".env")));
    values.putAll(System.getenv());
    return new Environment(values);
  }

  /** These settings, with others filling in where they are unset. */
  public Environment over(Map<String, String> fallbacks) {
    Map<String, String> all = new HashMap<>(values);
    fallbacks.forEach(
        (name, value) -> all.merge(name, value, (own, other) -> own.isBlank() ? other : own));
    return new Environment(all);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Environment environment && values.equals(environment.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  /** True also for a setting that is present and empty. */
  public boolean mentions(String name) {
    return values.containsKey(name);
  }

  /** Empty counts as unset. */
  public Optional<String> text(String name) {
    String value = oneLine(values.getOrDefault(name, "")).strip();
    if (value.length() > MAX_LENGTH || value.chars().anyMatch(Character::isISOControl)) {
      throw malformed(name, "expected.one_line");
    }
    return value.isEmpty() ? Optional.empty() : Optional.of(value);
  }

  /** Keys and certificates come with line breaks, which mean nothing in them. */
  public static String oneLine(String value) {
    return value.contains("-----BEGIN") ? value.replaceAll("[\\r\\n]", "") : value;
  }

  /**
   * Parses a setting; {@code parser} rejects a value by throwing. {@code expected} is the key of
   * the words that complete "NAME must be ...".
   */
  public <T> Optional<T> parsed(String name, Function<String, T> parser, String expected) {
    Optional<String> text = text(name);
    try {
      return text.map(parser);
    } catch (IllegalArgumentException | DateTimeException | UncheckedIOException e) {
      throw malformed(name, expected);
    }
  }

  public int number(String name, int min, int max, int fallback) {
    Optional<String> text = text(name);
    try {
      int number = text.map(Integer::parseInt).orElse(fallback);
      if (number >= min && number <= max) {
        return number;
      }
    } catch (NumberFormatException e) {
      // The same advice as for a number out of range.
    }
    throw malformed(name, Message.of("expected.number", min, max));
  }

  public boolean isOn(String name, boolean fallback) {
    return parsed(name, Environment::parseSwitch, "expected.switch").orElse(fallback);
  }

  /** An http or https address with no query, less any trailing slashes. */
  public Optional<URI> url(String name) {
    return parsed(name, Environment::parseUrl, "expected.url");
  }

  /** Comma-separated values. */
  public <T> List<T> list(String name, Function<String, T> parser, String expected) {
    Function<String, List<T>> each =
        text ->
            Stream.of(text.split("[,，]"))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .map(parser)
                .toList();
    return parsed(name, each, expected).orElse(List.of());
  }

  /** Where the embedded store and the generated master key live. */
  public Path dataFolder() {
    return parsed("LATCHKEY_DATA", Path::of, "expected.folder")
        .orElse(Path.of("data"))
        .toAbsolutePath()
        .normalize();
  }

  public static StartRefused malformed(String name, String expected) {
    return malformed(name, Message.of(expected));
  }

  public static StartRefused malformed(String name, Message expected) {
    return StartRefused.because("operator.setting.malformed", name, expected);
  }

  public static StartRefused missing(String name, String neededBy) {
    return StartRefused.because("operator.setting.missing", name, neededBy);
  }

  private static boolean parseSwitch(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "on", "true", "yes", "1" -> true;
      case "off", "false", "no", "0" -> false;
      default -> throw new IllegalArgumentException();
    };
  }

  private static URI parseUrl(String text) {
    URI url = URI.create(text.replaceAll("/+$", ""));
    boolean web = "http".equals(url.getScheme()) || "https".equals(url.getScheme());
    if (!web
        || url.getHost() == null
        || url.getUserInfo() != null
        || url.getQuery() != null
        || url.getFragment() != null) {
      throw new IllegalArgumentException();
    }
    return url;
  }
}
