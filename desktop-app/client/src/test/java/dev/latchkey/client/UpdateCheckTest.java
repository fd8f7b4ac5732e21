package dev.latchkey.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.latchkey.protocol.release.Build;
import dev.latchkey.protocol.release.Platform;
import dev.latchkey.protocol.release.Version;
import dev.latchkey.protocol.token.Conditions;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UpdateCheckTest extends UpdateFixture {
  @Test
  void theBackgroundThreadChecksOnlyForAListenerThenDailyAndAfterAnActivation() {
    List<String> heard = new CopyOnWriteArrayList<>();
    try (Latchkey app = computer.start()) {
      assertSucceeds(app.shop().offers(Locale.US));
      assertThat(releases.requests).isEmpty();

      app.updates().addListener(Locale.US, check -> heard.add(Thread.currentThread().getName()));
      await().until(() -> heard.size() == 1);
      pass(Duration.ofHours(25));
      await().until(() -> heard.size() == 2);
      assertSucceeds(app.activate(sale.code()));
      await().until(() -> heard.size() == 3);
    }
    assertThat(heard).containsOnly("latchkey-refresh");
    assertThat(releases.requests)
        .map(request -> request.optionalText("key"))
        .containsExactly(null, null, sale.code());
  }

  @Test
  void laterHoldsUntilTomorrowAndSkipUntilTheNextVersion() {
    assertSucceeds(check(computer.open()).remindLater());
    assertThat(check(computer.open()).needsAttention()).isFalse();
    pass(Duration.ofDays(1));
    assertThat(check(computer.open()).needsAttention()).isTrue();

    assertSucceeds(check(computer.open()).skip());
    pass(Duration.ofDays(400));
    assertThat(check(computer.open()).needsAttention()).isFalse();
    assertThat(check(computer.open()).update()).isPresent();
    releases.version = "1.2.0";
    assertThat(check(computer.open()).needsAttention()).isTrue();
  }

  @Test
  void requestsCarryTheVersionThePlatformAndTheChannel() {
    computer.config = computer.config.withChannel("beta");
    check(activated());

    assertThat(server.requests.get(0).build())
        .isEqualTo(new Build(Version.parse("1.0"), Platform.current().orElseThrow()));
    assertThat(releases.requests.get(0).text("channel")).isEqualTo("beta");
  }

  @Test
  void aBuildWithoutAVersionSaysSo() {
    computer.configure("");
    assertFails(computer.open().updates().check(Locale.US), Problem.Kind.UPDATES_UNAVAILABLE);
  }

  @Test
  void theDateOnWhichAVersionWasPublishedOutranksThatOfItsBuild() {
    sale.updatesThrough = LocalDate.of(2026, 2, 1);
    sale.running = new Conditions.Released(Version.parse("1.0"), LocalDate.of(2026, 2, 1));
    computer.config = computer.config.withReleaseDate(LocalDate.of(2026, 2, 2));
    assertThat(activated().isPro()).isTrue();

    computer.config = computer.config.withVersion("1.1");
    assertStatus(computer.open(), LicenseStatus.State.LOCKED, Problem.Kind.VERSION_NOT_COVERED);
  }

  @ParameterizedTest
  @CsvSource({"2026-04-05T10:00, 2026-04-05", "1980-02-01T00:00,"})
  void aJarKnowsItsVersionAndItsDayWithoutALineThatSaysSo(LocalDateTime built, LocalDate expected)
      throws IOException {
    // Not in the temporary folder: the JVM keeps a jar open, and Windows then cannot delete it.
    Path jar = Files.createTempFile(Path.of("target"), "app", ".jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      ZipEntry manifest = new ZipEntry("META-INF/MANIFEST.MF");
      manifest.setTimeLocal(built);
      out.putNextEntry(manifest);
      out.write("Manifest-Version: 1.0\nImplementation-Version: 3.4\n".getBytes(UTF_8));
      out.putNextEntry(new ZipEntry("latchkey.properties"));
      Files.copy(server.writeConfig(folder), out);
    }

    LatchkeyConfig config =
        LatchkeyConfig.read(
            URI.create("jar:" + jar.toUri() + "!/latchkey.properties").toURL(), null);

    assertThat(config.version()).contains(Version.parse("3.4"));
    assertThat(config.releaseDate()).isEqualTo(Optional.ofNullable(expected));
  }

  @ParameterizedTest
  @ValueSource(strings = {"version=one", "channel=Beta 1", "releaseKey=AAAA"})
  void aWrongSettingIsNamed(String line) {
    assertThatThrownBy(() -> computer.configure(line))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContaining(line.substring(0, line.indexOf('=')) + " must be");
  }
}
