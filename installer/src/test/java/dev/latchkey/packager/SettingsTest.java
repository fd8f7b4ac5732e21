package dev.latchkey.packager;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchkey.protocol.release.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the installer's build makes of the vendor's settings. */
class SettingsTest {
  private static final LocalDate TODAY = LocalDate.of(2027, 3, 1);
  // The key is the first test vector of RFC 8032.
  private static final String CONFIG =
      """
      server=https://shop.example.com
      app=finder
      publicKey=11qYAYKxCrfVS_7TyWQHOg7hcvPapiMlrwIaaPcHURo""";

  private static final Version VERSION = Version.parse("1.2");

  @TempDir Path folder;

  @Test
  void aReleaseGetsItsVersionAndDateUnlessTheVendorGaveThem() throws IOException {
    assertThat(read(CONFIG).text())
        .startsWith(CONFIG)
        .endsWith("\nversion=1.2\nreleaseDate=2027-03-01\n");
    String dated = CONFIG + "\nreleaseDate = 2026-01-02\nversion=1.2.0";
    assertThat(read(dated).text()).isEqualToIgnoringNewLines(dated);
    assertThatThrownBy(() -> read(CONFIG + "\nversion=1.1"))
        .hasMessageContaining("is for version 1.1");
  }

  @Test
  void aMissingOrUnusableConfigStopsTheBuild() {
    assertThatThrownBy(() -> BuiltInConfig.read("", VERSION, TODAY))
        .hasMessageContaining("-Ddesktop.config=FILE");
    assertThatThrownBy(
            () -> BuiltInConfig.read(folder.resolve("absent").toString(), VERSION, TODAY))
        .hasMessageContainingAll("Cannot read", "无法读取");
    assertThatThrownBy(() -> read(CONFIG.replace("https", "http")))
        .isInstanceOf(PackagingException.class)
        .hasMessageContaining("must use https");
  }

  @ParameterizedTest
  @CsvSource({
    "name, a/b",
    "command, My App",
    "version, 1.0-SNAPSHOT",
    "vendor, ''",
    "email, nobody",
    "identifier, my app",
    "icon, absent.png"
  })
  void aWrongSettingIsNamed(String name, String value) {
    Properties settings = new Properties();
    settings.setProperty("desktop.name", "文件查找 2");
    settings.setProperty("desktop.command", "finder");
    settings.setProperty("desktop.version", "1.2.0");
    settings.setProperty("desktop.vendor", "Example Software");
    settings.setProperty("desktop.email", "support@example.com");
    settings.setProperty("desktop.description", "Finds things");
    assertThat(Product.of(new Settings(settings)).name()).isEqualTo("文件查找 2");

    settings.setProperty("desktop." + name, value);
    assertThatThrownBy(() -> Product.of(new Settings(settings)))
        .hasMessageStartingWith("desktop." + name);
  }

  @Test
  void anotherAppTakesNothingFromFinderAndMustBeAbleToStart() {
    Properties given = new Properties();
    Settings settings = new Settings(given);
    given.setProperty("desktop.jars", folder.resolve("absent").toString());
    assertThatThrownBy(() -> Product.of(settings)).hasMessageStartingWith("desktop.name");
    assertThatThrownBy(() -> AppCode.of(settings, folder)).hasMessageStartingWith("desktop.jars");

    given.setProperty("desktop.jars", folder.toString());
    assertThatThrownBy(() -> AppCode.of(settings, folder))
        .hasMessageStartingWith("desktop.mainClass must");
    given.setProperty("desktop.mainClass", "com.example.Main");
    assertThatThrownBy(() -> AppCode.of(settings, folder))
        .hasMessageContaining("com.example.Main cannot be started");
    given.setProperty("desktop.javaOptions", "-Da=$(id)");
    assertThatThrownBy(() -> AppCode.of(settings, folder))
        .hasMessageStartingWith("desktop.javaOptions");
  }

  private BuiltInConfig read(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("latchkey.properties"), text);
    return BuiltInConfig.read(file.toString(), VERSION, TODAY);
  }
}
