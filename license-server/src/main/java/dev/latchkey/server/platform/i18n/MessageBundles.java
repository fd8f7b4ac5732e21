package dev.latchkey.server.platform.i18n;

import io.quarkus.runtime.util.ClassPathUtils;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads every {@code messages_<language>.properties} below the server's package. A feature keeps
 * its own at the path of its code, and nothing lists them.
 */
final class MessageBundles {
  private static final Pattern NAME =
      Pattern.compile("messages_([a-z]{2,3}(?:_[A-Z]{2})?)\\.properties");

  /** The messages by {@link Lang#value} and key, with the English where a language has none. */
  static final Map<String, Map<String, String>> BY_LANGUAGE = load();

  private MessageBundles() {}

  private static Map<String, Map<String, String>> load() {
    Map<String, Map<String, String>> languages = new HashMap<>();
    try {
      ClassPathUtils.consumeAsPaths(
          MessageBundles.class.getClassLoader(),
          "dev/latchkey/server",
          folder -> readAll(folder, languages));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Map<String, String> english = Map.copyOf(languages.getOrDefault("EN", Map.of()));
    languages.forEach(
        (language, messages) -> {
          messages.putIfAbsent("language.name", language);
          english.forEach(messages::putIfAbsent);
        });
    return languages;
  }

  private static void readAll(Path folder, Map<String, Map<String, String>> languages) {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.toList()) {
        Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
        if (name.matches()) {
          String language = name.group(1).replace('_', '-').toUpperCase(Locale.ROOT);
          Map<String, String> messages =
              languages.computeIfAbsent(language, first -> new HashMap<>());
          read(file).forEach((key, text) -> messages.put((String) key, (String) text));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Properties read(Path file) {
    Properties messages = new Properties();
    try {
      // Notepad begins a file with a byte-order mark.
      messages.load(new StringReader(Files.readString(file).replace("\uFEFF", "")));
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file + " as UTF-8", e);
    }
    return messages;
  }
}
