package dev.latchkey.server.platform.i18n;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.sales.orders.model.Verdict;
import dev.latchkey.server.services.mail.MailFailure;
import java.util.List;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TextsTest {
  @Test
  void bothLanguagesHaveEveryMessageWithTheSamePlaceholders() {
    assertThat(placeholders(Lang.ZH)).isEqualTo(placeholders(Lang.EN));
  }

  @Test
  void everyCodeHasAMessage() {
    assertThat(placeholders(Lang.EN).keySet())
        .containsAll(keys("error.", ErrorCode.values()))
        .containsAll(keys("verdict.", Verdict.values()))
        .containsAll(keys("mail.failure.", MailFailure.Cause.values()));
  }

  private static List<String> keys(String prefix, Enum<?>[] constants) {
    return Stream.of(constants).map(constant -> prefix + EnumNames.name(constant)).toList();
  }

  private static Map<String, List<String>> placeholders(Lang lang) {
    return Texts.BUNDLES.stream()
        .map(name -> ResourceBundle.getBundle(name, lang.locale()))
        .flatMap(
            bundle -> bundle.keySet().stream().map(key -> Map.entry(key, bundle.getString(key))))
        .collect(
            Collectors.toMap(
                Map.Entry::getKey,
                message ->
                    Pattern.compile("\\{\\d}")
                        .matcher(message.getValue())
                        .results()
                        .map(java.util.regex.MatchResult::group)
                        .sorted()
                        .toList()));
  }
}
