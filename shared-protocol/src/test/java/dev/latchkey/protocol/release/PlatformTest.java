package dev.latchkey.protocol.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlatformTest {
  @ParameterizedTest
  @CsvSource({
    "Windows 11, amd64, windows-x64",
    "Windows 7, x86, windows-x86",
    "Mac OS X, x86_64, macos-x64",
    "Mac OS X, aarch64, macos-arm64",
    "Linux, loongarch64, linux-loong64",
    "AIX, ppc64,"
  })
  void javasNamesBecomeOurs(String system, String processor, String expected) {
    assertThat(Platform.ofJava(system, processor).map(Platform::text))
        .isEqualTo(Optional.ofNullable(expected));
  }

  @Test
  void onlyWindowsAndMacosRunAnotherProcessorsFiles() {
    assertThat(Platform.parse("macos-arm64").runs())
        .map(Platform::text)
        .containsExactly("macos-arm64", "macos-universal", "macos-x64");
    assertThat(Platform.parse("linux-arm64").runs())
        .map(Platform::text)
        .containsExactly("linux-arm64", "linux-universal");
  }
}
