package dev.latchkey.finder.cli;

import dev.latchkey.testing.MessageFiles;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MessagesTest {
  @Test
  void eachLanguageHasEveryKeyWithTheSameArguments() throws IOException {
    MessageFiles.assertComplete(
        "src/main/resources/dev/latchkey/finder/cli", Stream.of(Message.values()));
  }
}
