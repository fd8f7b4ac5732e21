package dev.latchkey.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the command line answers without starting anything. */
class MainTest {
  private record Outcome(int status, String out, String err) {}

  @ParameterizedTest
  @ValueSource(strings = {"help", "--help", "-h"})
  void helpListsEveryCommandInBothLanguages(String word) {
    Outcome help = run(word);
    assertThat(help.status()).isZero();
    assertThat(help.err()).isEmpty();
    assertThat(help.out())
        .startsWith("Usage / 用法: latchkey")
        .contains("serve", "demo", "check", "import FILE [--dry-run]", "backup FILE")
        .contains("restore FILE [--dry-run]", "Run the server.", "运行服务器。");
  }

  @ParameterizedTest
  @CsvSource({
    "serve --help, Run the server, 运行服务器",
    "demo -h, a sample shop, 示例商店",
    "check --help, payments agree, 核对付款",
    "import --help, write nothing, 订单或激活码文件",
    "backup --help, must not exist yet, 不能已存在",
    "help restore, write nothing, 需要原主密钥"
  })
  void eachCommandHasItsOwnHelp(String words, String english, String chinese) {
    Outcome help = run(words.split(" ", -1));
    assertThat(help.status()).isZero();
    assertThat(help.out()).contains(english, chinese).doesNotContain("--version", "${");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "serve now",
        "check --dry-run",
        "backup",
        "backup ",
        "backup -",
        "backup a b",
        "backup a --dry-run",
        "--dry-run restore a",
        "restore --dry-run",
        "restore a --dry-run=false",
        "import -x",
        "help nothing",
        "nothing --help"
      })
  void aMisuseExitsWith2AndTheUsageOnTheErrorStream(String words) {
    Outcome misuse = words.isEmpty() ? run() : run(words.split(" ", -1));
    assertThat(misuse.status()).isEqualTo(2);
    assertThat(misuse.out()).isEmpty();
    assertThat(misuse.err()).contains("Usage / 用法", "restore FILE");
  }

  @ParameterizedTest
  @CsvSource({"serv, serve", "bakup a, backup", "restore a --dry-rum, --dry-run"})
  void aTypoGetsASuggestion(String words, String meant) {
    assertThat(run(words.split(" ", -1)).err())
        .contains("Did you mean " + meant + "? / 是否想输入 " + meant + "？");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"import absent", "import --dry-run absent", "import absent --dry-run --dry-run"})
  void aRefusalExitsWith1AndOneLine(String words) {
    Outcome refusal = run(words.split(" ", -1));
    assertThat(refusal.status()).isEqualTo(1);
    assertThat(refusal.err()).contains("absent is not a file", " / 无法读取该文件").hasLineCount(1);
  }

  @Test
  void aMissingFileIsNamed() {
    assertThat(run("backup").err()).startsWith("This command needs a FILE.");
  }

  @Test
  void aWordWithAnAtSignIsNotAFileOfArguments(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("words"), "--help");
    assertThat(run("@" + file).status()).isEqualTo(2);
  }

  private static Outcome run(String... words) {
    PrintStream realOut = System.out;
    PrintStream realErr = System.err;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    System.setOut(new PrintStream(out, true, UTF_8));
    System.setErr(new PrintStream(err, true, UTF_8));
    try {
      return new Outcome(Main.run(words), out.toString(UTF_8), err.toString(UTF_8));
    } finally {
      System.setOut(realOut);
      System.setErr(realErr);
    }
  }
}
