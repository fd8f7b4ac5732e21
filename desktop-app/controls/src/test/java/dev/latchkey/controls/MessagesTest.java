package dev.latchkey.controls;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.MessageFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javafx.scene.control.Labeled;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class MessagesTest extends DialogFixture {
  private static final String BUNDLE = "src/main/resources/dev/latchkey/controls";

  @BeforeAll
  static void addLanguage() throws IOException {
    Path classPath = Path.of("target/test-classes");
    MessageFiles.addPseudoLanguage(classPath, BUNDLE);
    MessageFiles.addPseudoLanguage(classPath, "../client/src/main/resources/dev/latchkey/client");
  }

  @Test
  void eachLanguageHasEveryKeyWithTheSameArguments() throws IOException {
    MessageFiles.assertComplete(BUNDLE, Stream.of(Message.values()));
  }

  @Test
  void filesOnTheClassPathAddALanguage() {
    server.shop.trialDays = 14;
    openDialog(MessageFiles.PSEUDO);
    awaitText("#latchkey-trial", "⟦Start 14-day trial⟧");
    type(KeyCode.ENTER);
    awaitText(".message", "⟦No activation code found.");

    List<String> texts =
        onFxThread(
            () ->
                lookup(node -> node instanceof Labeled).queryAllAs(Labeled.class).stream()
                    .map(Labeled::getText)
                    .filter(text -> !text.isEmpty())
                    .toList());
    assertThat(texts).hasSizeGreaterThan(5).allMatch(text -> text.startsWith("⟦"));
    assertThat(server.languages).containsOnly("qps");
  }

  @Test
  void datesAreInTheLanguageOfTheMessages() {
    assertThat(
            Stream.of(MessageFiles.PSEUDO, Locale.UK, Locale.CHINA, Locale.KOREA)
                .map(Message::localeOfDates))
        .containsExactly(MessageFiles.PSEUDO, Locale.UK, Locale.CHINA, Locale.ENGLISH);
  }
}
