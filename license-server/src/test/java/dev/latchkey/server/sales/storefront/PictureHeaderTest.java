package dev.latchkey.server.sales.storefront;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.Pictures;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PictureHeaderTest {
  @ParameterizedTest
  @CsvSource({
    "plain.png, image/png",
    "baseline.jpg, image/jpeg",
    "progressive.jpg, image/jpeg",
    "lossy.webp, image/webp",
    "lossless.webp, image/webp",
    "alpha.webp, image/webp"
  })
  void onlyAWholeFileIsRecognisedAndNoDamageThrows(String name, String mediaType) {
    byte[] whole = Pictures.sample(name);
    assertThat(PictureHeader.of(whole)).contains(new PictureHeader(mediaType, 30, 20));

    for (int length = 0; length < whole.length - 4; length++) {
      assertThat(PictureHeader.of(Arrays.copyOf(whole, length))).as("%d bytes", length).isEmpty();
    }
    for (int at = 0; at < whole.length; at++) {
      for (byte value : new byte[] {0, 127, -1}) {
        byte[] damaged = whole.clone();
        damaged[at] = value;
        assertThat(PictureHeader.of(damaged).stream())
            .allMatch(header -> header.width() > 0 && header.height() > 0);
      }
    }
  }
}
