package dev.latchkey.server.platform.i18n;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.store.StoreFailure;
import dev.latchkey.server.sales.orders.model.Verdict;
import dev.latchkey.server.services.mail.MailFailure;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The bundles that are shipped, read from the sources. */
class TextsTest {
  private static final List<Path> MODULES =
      List.of(Path.of("."), Path.of("../embedded-store"), Path.of("../sandbox"));
  private static final String COMMENT_OR_LITERAL =
      "(?s)//[^\\n]*|/\\*.*?\\*/|\"{3}.*?\"{3}|\"(?:[^\"\\\\]++|\\\\.)*+\"|'\\\\?.'";
  private static final Path RESOURCES = Path.of("src/main/resources");
  private static final Path CODE = Path.of("src/main/java");
  private static final String ENGLISH = "messages_en.properties";

  @Test
  void everyLanguageHasEveryMessageWithTheSamePlaceholders() {
    List<String> languages = allBundles().map(TextsTest::nameOf).distinct().toList();
    assertThat(languages).contains(ENGLISH, "messages_zh.properties");
    for (Path folder : allBundles().map(Path::getParent).distinct().toList()) {
      Map<String, List<String>> english = placeholders(folder.resolve(ENGLISH));
      for (String language : languages) {
        Path bundle = folder.resolve(language);
        Map<String, List<String>> translated = placeholders(bundle);
        assertThat(translated.keySet()).as("%s", bundle).isEqualTo(english.keySet());
        translated.forEach(
            (key, used) -> {
              if (key.startsWith("operator.")) {
                // It is printed after the English, and need not repeat a path that stands there.
                assertThat(used).as("%s in %s", key, bundle).isSubsetOf(english.get(key));
              } else {
                assertThat(used).as("%s in %s", key, bundle).isEqualTo(english.get(key));
              }
            });
      }
    }
  }

  @Test
  void everyPlainMessageRewordsOneThatExists() {
    assertThat(englishKeys().stream().filter(key -> key.startsWith("plain.")))
        .isNotEmpty()
        .allSatisfy(key -> assertThat(englishKeys()).contains(key.substring("plain.".length())));
  }

  @Test
  void noKeyIsDefinedTwice() {
    assertThat(
            bundles()
                .flatMap(file -> read(file).stream().map(it -> nameOf(file) + " " + it.getKey())))
        .isNotEmpty()
        .doesNotHaveDuplicates();
  }

  @Test
  void everyBundleLiesBesideCodeAndIsFound() {
    assertThat(bundles())
        .isNotEmpty()
        .allSatisfy(
            bundle -> {
              assertThat(CODE.resolve(RESOURCES.relativize(bundle.getParent()))).isDirectory();
              String code = nameOf(bundle).replaceAll("messages_|\\.properties", "");
              Texts texts = new Texts(Lang.ofTag(code.replace('_', '-')).orElseThrow());
              assertThat(read(bundle)).allMatch(message -> texts.has(message.getKey()));
            });
  }

  @Test
  void everyCodeHasAMessage() {
    assertThat(englishKeys())
        .containsAll(keys("error.", ErrorCode.values()))
        .containsAll(keys("verdict.", Verdict.values()))
        .containsAll(keys("mail.failure.", MailFailure.Cause.values()))
        .containsAll(keys("store_failure.", StoreFailure.values()));
  }

  /** These are shown so rarely that a mistyped key would go unseen. */
  @Test
  void theCodeNamesExactlyTheOperatorsMessagesThatExist() {
    String key = "(operator|expected|damage)\\.[\\w.]+";
    assertThat(
            filesIn(CODE)
                .flatMap(file -> matches("(?<=\")" + key + "(?=\")", textOf(file)).stream())
                .distinct())
        .containsExactlyInAnyOrderElementsOf(
            englishKeys().stream().filter(it -> it.matches(key)).toList());
  }

  @Test
  void javaHoldsChineseOnlyAsData() {
    assertThat(
            MODULES.stream()
                .flatMap(module -> filesIn(module.resolve(CODE)))
                .filter(TextsTest::hasChineseLiteral)
                .map(TextsTest::nameOf))
        .containsExactlyInAnyOrder(
            // What is recognised in a typed amount.
            "CurrencySigns.java",
            // What an import recognises in a file.
            "AmountParser.java",
            "Column.java",
            "DateParser.java",
            "HeaderDetector.java",
            "Heading.java",
            "RightsReader.java",
            "Row.java",
            "TermParser.java",
            "UnreadCells.java",
            "ImportedStatus.java",
            "RowReader.java",
            // The headings of a document's references.
            "HeadingWords.java",
            // The currencies that a workbook shows.
            "WorkbookCells.java",
            // What a gateway sends, and the sandbox in its place.
            "EpayRefusals.java",
            "ApiReply.java",
            "MerchantApi.java",
            // A reply that old apps match.
            "CompatErrors.java");
  }

  private static boolean hasChineseLiteral(Path source) {
    // The gateway 易支付 goes by that name in English too.
    return matches(COMMENT_OR_LITERAL, textOf(source).replace("易支付", "")).stream()
        .anyMatch(found -> !found.startsWith("/") && !matches("\\p{IsHan}", found).isEmpty());
  }

  private static String textOf(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> keys(String prefix, Enum<?>[] constants) {
    return Stream.of(constants).map(constant -> prefix + EnumNames.name(constant)).toList();
  }

  private static List<String> englishKeys() {
    return bundles()
        .filter(file -> file.endsWith(ENGLISH))
        .flatMap(file -> read(file).stream().map(Map.Entry::getKey))
        .toList();
  }

  private static Map<String, List<String>> placeholders(Path bundle) {
    return read(bundle).stream()
        .collect(toMap(Map.Entry::getKey, message -> matches("\\{\\d}", message.getValue())));
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .sorted()
        .toList();
  }

  private static Stream<Path> bundles() {
    return bundlesIn(RESOURCES);
  }

  private static Stream<Path> allBundles() {
    return MODULES.stream().flatMap(module -> bundlesIn(module.resolve(RESOURCES)));
  }

  private static Stream<Path> bundlesIn(Path folder) {
    return filesIn(folder).filter(file -> nameOf(file).matches(".*_.*\\.properties"));
  }

  private static Stream<Path> filesIn(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).toList().stream();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String nameOf(Path file) {
    return file.getFileName().toString();
  }

  /** As a list, because {@link Properties} hides a key that one file repeats. */
  private static List<Map.Entry<String, String>> read(Path bundle) {
    List<Map.Entry<String, String>> messages = new ArrayList<>();
    try (Reader utf8 = Files.newBufferedReader(bundle)) {
      new Properties() {
        @Override
        public synchronized Object put(Object key, Object text) {
          return messages.add(Map.entry((String) key, (String) text));
        }
      }.load(utf8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return messages;
  }
}
