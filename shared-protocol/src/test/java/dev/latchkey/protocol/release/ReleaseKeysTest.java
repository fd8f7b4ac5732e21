package dev.latchkey.protocol.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReleaseKeysTest {
  // The first two keys of RFC 8032. OpenSSL made the signature with the first.
  private static final String KEY = "11qYAYKxCrfVS_7TyWQHOg7hcvPapiMlrwIaaPcHURo";
  private static final String OTHER_KEY = "PUAXw-hDiVqStwqnTRt-vJyYLM8uxJaMwM1V8Sr0Zgw";
  private static final String SIGNATURE =
      "aZGQXdO-3UiXpDRPMOtXr-WidfPG5Dw6lePquTKRaFMB0Gb9VsEB_07_sXyGmQZBiX-he_TpZK95BcN7boJFDA";
  private static final String HASH =
      "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
  private static final Artifact SIGNED = artifact("finder", "1.2", "windows-x64", 3, HASH);

  @Test
  void aSignatureCoversTheAppTheVersionThePlatformTheSizeAndTheHash() {
    ReleaseKeys keys = ReleaseKeys.parse(KEY);
    assertThat(keys.signed(SIGNED, SIGNATURE)).isTrue();
    assertThat(
            List.of(
                artifact("other", "1.2", "windows-x64", 3, HASH),
                artifact("finder", "1.3", "windows-x64", 3, HASH),
                artifact("finder", "1.2", "windows-x86", 3, HASH),
                artifact("finder", "1.2", "windows-x64", 4, HASH),
                artifact("finder", "1.2", "windows-x64", 3, HASH.replace('b', 'c'))))
        .noneMatch(changed -> keys.signed(changed, SIGNATURE));
  }

  @Test
  void anyKeyAndAnySignatureWillDoSoThatAKeyCanBeReplaced() {
    assertThat(ReleaseKeys.parse(OTHER_KEY).signed(SIGNED, SIGNATURE)).isFalse();
    assertThat(ReleaseKeys.parse(OTHER_KEY + ", " + KEY).signed(SIGNED, "?," + SIGNATURE)).isTrue();
    assertThat(Arrays.asList(null, "", ",", "AAAA"))
        .noneMatch(text -> ReleaseKeys.parse(KEY).signed(SIGNED, text));
  }

  @Test
  void aWrongListOfKeysIsRefused() {
    for (String text : List.of("", "AAAA", KEY + ",", (KEY + ",").repeat(4) + KEY)) {
      assertThatThrownBy(() -> ReleaseKeys.parse(text))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  private static Artifact artifact(
      String app, String version, String platform, long size, String hash) {
    return new Artifact(app, Version.parse(version), Platform.parse(platform), size, hash);
  }
}
