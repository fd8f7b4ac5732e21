package dev.latchkey.client;

import static dev.latchkey.testing.MessageFiles.PSEUDO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemDetail;
import dev.latchkey.testing.MessageFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class MessagesTest extends ClientFixture {
  private static final String BUNDLE = "src/main/resources/dev/latchkey/client";
  private static final Path CLASS_PATH = Path.of("target/test-classes");
  private static final Problem NO_LICENSE = new LocalizedProblem(ProblemCode.NO_LICENSE.with());

  private final Locale systemLocale = Locale.getDefault();

  @BeforeAll
  static void addLanguages() throws IOException {
    MessageFiles.addPseudoLanguage(CLASS_PATH, BUNDLE);
    Files.writeString(
        CLASS_PATH.resolve("dev/latchkey/client/messages_zh_TW.properties"),
        "\uFEFFNO_LICENSE=本機尚未啟用。");
  }

  @AfterEach
  void restoreLocale() {
    Locale.setDefault(systemLocale);
  }

  @Test
  void eachLanguageHasEveryKeyWithTheSameArguments() throws IOException {
    MessageFiles.assertComplete(
        BUNDLE, Stream.concat(Stream.of(ProblemCode.values()), Stream.of(Message.values())));
  }

  @Test
  void everyCauseHasAKindAndEveryKindACause() {
    assertThat(
            Stream.of(ProblemCode.values()).map(code -> new LocalizedProblem(code.with()).kind()))
        .hasSameElementsAs(EnumSet.allOf(Problem.Kind.class));
  }

  @Test
  void aFileOnTheClassPathAddsALanguage() throws IOException {
    Latchkey app = computer.open();
    Path request = folder.resolve("request.txt");
    assertSucceeds(
        assertSucceeds(app.offline().requestActivation(sale.code())).saveTo(request, PSEUDO));

    assertThat(assertFails(app.refresh(), Problem.Kind.NO_LICENSE).message(PSEUDO))
        .startsWith("⟦This computer is not activated.");
    assertThat(request).content().startsWith("⟦On a device with a network, open http");
    assertThat(
            catchThrowableOfType(ConfigurationException.class, LatchkeyConfig::bundled)
                .message(PSEUDO))
        .startsWith("⟦This build carries no");
  }

  @Test
  void theServerIsAskedInTheLanguageThatTheClientAnswersIn() {
    Locale.setDefault(PSEUDO);
    Shop shop = activated().shop();
    Stream.of(PSEUDO, Locale.CHINA, Locale.TAIWAN, Locale.KOREA).forEach(shop::offers);

    assertThat(server.languages).containsExactly("qps", "qps", "zh", "zh-TW", "en");
  }

  @Test
  void fallsBackFromTheCountryToTheLanguageToEnglishWhateverTheDefaultLocale() {
    Locale.setDefault(Locale.CHINA);

    assertThat(NO_LICENSE.message(Locale.TAIWAN)).isEqualTo("本機尚未啟用。");
    assertThat(ProblemCode.TRIAL_ENDED.with().message(Locale.TAIWAN)).startsWith("本机的试用已结束");
    assertThat(NO_LICENSE.message(Locale.KOREA)).startsWith("This computer");
    assertThat(NO_LICENSE.message(Locale.ROOT)).startsWith("This computer");
  }

  @Test
  void argumentsChooseThePluralAndLeaveApostrophesAlone() {
    assertThat(ProblemDetail.rateLimited(Duration.ofSeconds(5)).message(Locale.US))
        .endsWith(" in a minute.");
    assertThat(ProblemDetail.rateLimited(Duration.ofDays(1)).message(Locale.US))
        .endsWith(" in 1440 minutes.");
    assertThat(ProblemCode.SEATS_EXHAUSTED.with(0).message(Locale.US))
        .contains("as many devices as it allows.");
    assertThat(ProblemCode.STORAGE_FAILED.with("O'Neil {1}").message(Locale.US))
        .contains("in O'Neil {1}. Check the folder's permissions");
  }
}
