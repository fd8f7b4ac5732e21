package dev.latchkey.testing;

import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.MessageFormat;
import java.util.Locale;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The {@code messages_*.properties} files of the desktop side. */
public final class MessageFiles {
  /** A code that ISO 639 leaves for private use. */
  public static final Locale PSEUDO = Locale.forLanguageTag("qps");

  private static final Pattern ARGUMENT = Pattern.compile("\\{(\\d+)");

  private MessageFiles() {}

  /** Every language in the folder has exactly these keys, each with the arguments of English. */
  public static void assertComplete(String folder, Stream<?> keys) throws IOException {
    Set<String> names = new TreeSet<>(keys.map(Object::toString).toList());
    Properties english = read(Path.of(folder, "messages_en.properties"));
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      for (Path file : files.filter(it -> it.toString().endsWith(".properties")).toList()) {
        Properties messages = read(file);
        assertEquals(names, new TreeSet<>(messages.stringPropertyNames()), file.toString());
        for (String key : names) {
          assertEquals(
              argumentsOf(english.getProperty(key, "")),
              argumentsOf(messages.getProperty(key)),
              key + " in " + file);
        }
      }
    }
  }

  /** Does what a vendor would: puts one file under {@code classPath}. Each text is ⟦English⟧. */
  public static void addPseudoLanguage(Path classPath, String englishFolder) throws IOException {
    Properties messages = read(Path.of(englishFolder, "messages_en.properties"));
    messages.replaceAll((key, english) -> "⟦" + english + "⟧");
    Path folder = classPath.resolve(englishFolder.substring(englishFolder.indexOf("dev/latchkey")));
    try (Writer file =
        Files.newBufferedWriter(
            Files.createDirectories(folder).resolve("messages_qps.properties"))) {
      messages.store(file, null);
    }
  }

  // Parsing it also finds a broken pattern.
  private static Set<String> argumentsOf(String pattern) {
    return ARGUMENT.matcher(pattern).find()
        ? ARGUMENT
            .matcher(new MessageFormat(pattern.replace("'", "''")).toPattern())
            .results()
            .map(it -> it.group(1))
            .collect(toSet())
        : Set.of();
  }

  private static Properties read(Path file) throws IOException {
    Properties messages = new Properties();
    try (Reader text = Files.newBufferedReader(file)) {
      messages.load(text);
    }
    return messages;
  }
}
