package dev.latchkey.packager;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.MessageFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MessagesTest {
  @Test
  void eachLanguageHasEveryKeyWithTheSameArguments() throws IOException {
    MessageFiles.assertComplete(
        "src/main/resources/dev/latchkey/packager", Stream.of(Message.values()));
  }

  @Test
  void soHasEachLanguageOfTheCheckoutsBuild() throws IOException {
    String folder = "src/main/java/dev/latchkey/checkout";
    String source = Files.readString(Path.of(folder, "Build.java"));
    MessageFiles.assertComplete(
        folder,
        Pattern.compile("say\\(\"(\\w+)").matcher(source).results().map(call -> call.group(1)));
  }

  @Test
  void theRuntimeKeepsTheLocalesThatTheAppHasMessagesIn(@TempDir Path folder) throws IOException {
    Path jar = folder.resolve("app.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String name :
          List.of(
              "dev/latchkey/client/messages_en",
              "dev/latchkey/finder/cli/messages_pt_BR",
              "org/other/messages_fr")) {
        out.putNextEntry(new ZipEntry(name + ".properties"));
      }
    }
    assertThat(JavaRuntime.languagesOf(List.of(jar))).containsExactly("en", "pt");
  }
}
