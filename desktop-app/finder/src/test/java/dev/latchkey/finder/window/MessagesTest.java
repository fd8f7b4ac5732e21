package dev.latchkey.finder.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.MessageFiles;
import java.io.IOException;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MessagesTest {
  @Test
  void eachLanguageHasEveryKeyWithTheSameArguments() throws IOException {
    MessageFiles.assertComplete(
        "src/main/resources/dev/latchkey/finder/window", Stream.of(Message.values()));
  }

  @Test
  void theTrialsBadgeCountsItsDays() {
    assertThat(Message.TRIAL.in(Locale.US, 14)).isEqualTo("Trial · 14 days left");
  }
}
