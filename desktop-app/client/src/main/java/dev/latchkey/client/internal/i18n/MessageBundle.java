package dev.latchkey.client.internal.i18n;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.text.MessageFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The {@code messages_*.properties} files of one package, each read on first use. A message comes
 * from the file of the locale's language and country, else of its language, else of English.
 *
 * <p>ResourceBundle would try the default locale before English, and in a named module it can
 * neither be told not to, nor be given another order.
 */
public final class MessageBundle {
  /** The client's own messages, at a path that is no internal package since vendors add to it. */
  public static final MessageBundle CLIENT =
      new MessageBundle(MessageBundle.class, "dev.latchkey.client");

  private final Class<?> owner;
  private final String folder;
  private final Map<Locale, Properties> files = new ConcurrentHashMap<>();

  /** The bundle in the package of {@code owner}, which a named module must open to this one. */
  public MessageBundle(Class<?> owner) {
    this(owner, owner.getPackageName());
  }

  private MessageBundle(Class<?> owner, String packageName) {
    this.owner = owner;
    this.folder = packageName.replace('.', '/');
  }

  /** The language that {@code locale} is answered in. */
  public Locale languageFor(Locale locale) {
    for (Locale language : candidates(locale)) {
      if (!file(language).isEmpty()) {
        return language;
      }
    }
    return Locale.ENGLISH;
  }

  /** The message whose key is the constant's name. */
  public String format(Locale locale, Enum<?> key, Object... arguments) {
    String pattern = null;
    for (Locale language : candidates(locale)) {
      pattern = pattern != null ? pattern : file(language).getProperty(key.name());
    }
    requireNonNull(pattern, key.name());
    return arguments.length == 0
        ? pattern
        : new MessageFormat(pattern.replace("'", "''"), locale).format(arguments);
  }

  private static List<Locale> candidates(Locale locale) {
    return List.of(
        Locale.forLanguageTag(String.join("-", locale.getLanguage(), locale.getCountry())),
        Locale.forLanguageTag(locale.getLanguage()),
        Locale.ENGLISH);
  }

  private Properties file(Locale language) {
    return files.computeIfAbsent(language, this::read);
  }

  // Empty if there is no such file.
  private Properties read(Locale language) {
    Properties messages = new Properties();
    try (InputStream in =
        open(String.join("", folder, "/messages_", language.toString(), ".properties"))) {
      if (in != null) {
        // Notepad may start the file with a byte-order mark.
        messages.load(new StringReader(new String(in.readAllBytes(), UTF_8).replace("\uFEFF", "")));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return messages;
  }

  // A named module sees only its own files, and its loader also those on the class path.
  private @Nullable InputStream open(String path) throws IOException {
    Module module = owner.getModule();
    InputStream own = module.isNamed() ? module.getResourceAsStream(path) : null;
    return own != null ? own : owner.getClassLoader().getResourceAsStream(path);
  }
}
