package dev.latchkey.protocol.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VersionTest {
  @Test
  void ordersAsSemVerDoesAndTakesTwoOrFourNumbers() {
    // From 1.0.0-alpha to 1.0.0, these are the examples of the SemVer 2.0.0 specification.
    List<Version> ascending =
        Stream.of(
                "0.9",
                "1.0.0-alpha",
                "1.0.0-alpha.1",
                "1.0.0-alpha.beta",
                "1.0.0-beta",
                "1.0.0-beta.2",
                "1.0.0-beta.11",
                "1.0.0-rc.1",
                "1.0.0",
                "1.0.0.1",
                "1.0.1",
                "1.9",
                "1.10",
                "2027.1.20270102")
            .map(Version::parse)
            .toList();
    List<Version> shuffled = new ArrayList<>(ascending);
    Collections.shuffle(shuffled, new Random(1));
    Collections.sort(shuffled);
    assertThat(shuffled).isEqualTo(ascending).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.2", "v1.2.0", "1.2.0.0", "1.02.0", "1.2.0+build.7"})
  void everySpellingIsOneVersion(String text) {
    Version version = Version.parse(text);
    assertThat(version).isEqualTo(Version.parse("1.2.0")).hasSameHashCodeAs(Version.parse("1.2.0"));
    assertThat(version.canonical()).isEqualTo("1.2.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "1",
        "1.",
        "1..2",
        "1.2.3.4.5",
        "1.2-",
        "1.2-a..b",
        "1.2+",
        "-1.2",
        "1.x",
        " 1.2",
        "1.2\n",
        "1.2-a/b",
        "\u0661.\u0662",
        "1.9999999999999999999"
      })
  void anythingElseIsNone(String text) {
    assertThat(Version.read(text)).isEmpty();
  }
}
