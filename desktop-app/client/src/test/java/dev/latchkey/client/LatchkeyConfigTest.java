package dev.latchkey.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchkey.testing.Mutations;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LatchkeyConfigTest {
  private static final String VALID =
      "\uFEFFserver=https://example.com/pay \r\napp=finder\r\npublicKey=" + "A".repeat(43) + "\r\n";

  @TempDir Path folder;

  @Test
  void readsAFileSavedByNotepadAndKeepsTheServersPath() throws IOException {
    LatchkeyConfig config = LatchkeyConfig.bundledOr(file(""));
    assertThat(config.recoveryPage()).hasToString("https://example.com/pay/recover");
    assertThat(config.shopPage()).hasToString("https://example.com/pay/");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
  void readsAFileSavedByPowerShell(String charset) throws IOException {
    Path file = Files.writeString(folder.resolve("wide"), VALID, Charset.forName(charset));
    assertThat(LatchkeyConfig.bundledOr(file).app()).isEqualTo("finder");
  }

  @Test
  void aDamagedFileGivesASafeServerOrARefusal() throws IOException {
    Mutations mutations = new Mutations(1);
    for (int i = 0; i < 500; i++) {
      Path file =
          Files.writeString(folder.resolve("odd"), mutations.of(VALID + "releaseDate=2026-03-09"));
      try {
        assertThat(LatchkeyConfig.bundledOr(file).recoveryPage()).hasScheme("https");
      } catch (ConfigurationException e) {
        assertThat(e).message().containsPattern("server|app|publicKey|releaseDate|odd");
      }
    }
  }

  @Test
  void theReleaseDateComesFromTheFileUnlessCodeSetsIt() throws IOException {
    LatchkeyConfig config = LatchkeyConfig.bundledOr(file("releaseDate=2026-03-09"));
    assertThat(config.releaseDate()).contains(LocalDate.of(2026, 3, 9));
    assertThat(config.withReleaseDate(LocalDate.EPOCH).releaseDate()).contains(LocalDate.EPOCH);
  }

  @ParameterizedTest
  @ValueSource(strings = {"http://localhost:8080/", "http://127.0.0.1:1/a/", "http://[::1]/"})
  void plainHttpIsAllowedOnLoopback(String server) throws IOException {
    assertThat(LatchkeyConfig.bundledOr(file("server=" + server)).server()).hasToString(server);
  }

  @ParameterizedTest
  @CsvSource({
    "server=http://example.com, server must use https",
    "server=http://127.0.0.1.example.com, server must use https",
    "server=example.com, server is not a web address",
    "server=https://example.com/?a, server must not contain",
    "server=, server is missing",
    "releaseDate=2026-02-30, releaseDate must be a date",
    "releaseDate=01-03-2026, releaseDate must be a date",
    "app=../finder, app must be",
    "publicKey=abc, publicKey is not",
    "shop=file:///tmp/shop, shop is not a web address"
  })
  void aWrongSettingIsNamed(String line, String message) throws IOException {
    Path file = file(line);
    assertThatThrownBy(() -> LatchkeyConfig.bundledOr(file))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aMissingOrOversizedFileIsNamed() throws IOException {
    Path oversized = file("#".repeat(LatchkeyConfig.MAX_FILE_BYTES));
    assertThatThrownBy(() -> LatchkeyConfig.bundledOr(oversized)).hasMessageContaining("16 KB");
    assertThatThrownBy(() -> LatchkeyConfig.bundledOr(folder.resolve("absent")))
        .hasMessageContaining("absent");
    assertThatThrownBy(LatchkeyConfig::bundled).hasMessageContaining("carries no");
  }

  @Test
  void aBundledFileExcludesAnyOtherEvenWhenItIsBroken() throws IOException {
    Path other = file("app=other");
    assertThat(LatchkeyConfig.read(file("").toUri().toURL(), other).app()).isEqualTo("finder");
    assertThatThrownBy(() -> LatchkeyConfig.read(file("app=").toUri().toURL(), other))
        .hasMessageContaining("app is missing");
  }

  private Path file(String overridingLine) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "config", ""), VALID + overridingLine);
  }
}
