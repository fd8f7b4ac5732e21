package dev.latchkey.protocol.token;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.Hardware;
import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.protocol.LocalizedText;
import dev.latchkey.protocol.Translations;
import dev.latchkey.protocol.token.InvalidTokenException.Reason;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TokenVerifierTest {
  private static final Instant NOW = Instant.parse("2026-01-01T00:00:00Z");
  private static final LocalDate LAST_DAY = LocalDate.parse("2026-12-31");
  private static final Device DEVICE =
      new Device("device", null, Hardware.parse(List.of("disk:a")));
  static final LicenseRequest REQUEST =
      new LicenseRequest("app", ActivationCode.of("AAAA-BBBB"), DEVICE, "nonce");
  static final LicenseClaims CLAIMS =
      new LicenseClaims(
          "app",
          "device",
          DEVICE.hardware(),
          new Entitlement("license", "pro", new LocalizedText("专业版", "Pro"), List.of("pdf"), 3),
          new Validity(NOW, NOW.plusSeconds(60), Validity.endOf(LAST_DAY), LAST_DAY),
          new Conditions(Conditions.Kind.FLOATING, LAST_DAY.plusDays(7), LAST_DAY.minusDays(1)),
          "nonce");

  private ServerKey key;
  private TokenSigner signer;
  private TokenVerifier verifier;

  @BeforeEach
  void makeKeys() throws GeneralSecurityException {
    KeyPair pair = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
    key = ServerKey.ofBytes(Arrays.copyOfRange(pair.getPublic().getEncoded(), 12, 44));
    signer = new TokenSigner(key, message -> sign(pair, message));
    verifier = new TokenVerifier(key, "app", "device");
  }

  @Test
  void returnsWhatWasSigned() throws InvalidTokenException {
    assertThat(verifier.license(signer.sign(CLAIMS), "nonce").claims()).isEqualTo(CLAIMS);
    RefusalClaims refusal = RefusalClaims.answering(REQUEST, ErrorCode.CODE_UNKNOWN, NOW);
    assertThat(verifier.refusal(signer.sign(refusal), REQUEST).claims()).isEqualTo(refusal);
  }

  @Test
  void carriesTheProductsNameInEveryLanguage() throws InvalidTokenException {
    Translations names = new Translations(Map.of("zh", "专业版", "en", "Pro", "de", "Profi"));
    Verified<LicenseClaims> read = verifier.storedLicense(signer.sign(CLAIMS, names));

    assertThat(LicenseClaims.productNamesIn(read)).isEqualTo(names);
    assertThat(read.claims()).isEqualTo(CLAIMS);
  }

  @Test
  void refusesALicenseMeantForSomethingElse() {
    String token = signer.sign(CLAIMS);
    assertRefused(() -> verifier.license(token, "newer"), Reason.WRONG_REQUEST);
    assertRefused(
        () -> new TokenVerifier(key, "other", "device").storedLicense(token), Reason.WRONG_APP);
    assertRefused(
        () -> new TokenVerifier(key, "app", "other").storedLicense(token), Reason.WRONG_DEVICE);
    assertRefused(() -> verifier.refusal(token, REQUEST), Reason.WRONG_TYPE);
  }

  @Test
  void refusesARefusalOfAnotherRequest() {
    String token = signer.sign(RefusalClaims.answering(REQUEST, ErrorCode.CODE_UNKNOWN, NOW));
    LicenseRequest later = new LicenseRequest("app", REQUEST.key(), DEVICE, "newer");
    LicenseRequest otherCode =
        new LicenseRequest("app", ActivationCode.of("CCCC-DDDD"), DEVICE, "nonce");
    assertRefused(() -> verifier.refusal(token, later), Reason.WRONG_REQUEST);
    assertRefused(() -> verifier.refusal(token, otherCode), Reason.WRONG_REQUEST);
    assertRefused(() -> verifier.storedLicense(token), Reason.WRONG_TYPE);
  }

  @Test
  void refusesEditedAndUnsignedTokens() {
    String token = signer.sign(CLAIMS);
    int end = token.lastIndexOf('.');
    for (int at = 0; at < end; at += 7) {
      StringBuilder edited = new StringBuilder(token);
      edited.setCharAt(at, token.charAt(at) == 'A' ? 'B' : 'A');
      assertThatThrownBy(() -> verifier.storedLicense(edited.toString()))
          .isInstanceOf(InvalidTokenException.class);
    }
    assertRefused(() -> verifier.storedLicense(token.substring(0, end + 1)), Reason.BAD_SIGNATURE);
    assertRefused(() -> verifier.storedLicense("<html>Sign in</html>"), Reason.MALFORMED);
  }

  @Test
  void theLastDayLastsUntilItIsOverEverywhere() {
    Instant midnightAtTheDateLine = Instant.parse("2027-01-01T12:00:00Z");
    assertThat(CLAIMS.validity().isExpiredAt(midnightAtTheDateLine.minusMillis(1))).isFalse();
    assertThat(CLAIMS.validity().isExpiredAt(midnightAtTheDateLine)).isTrue();
  }

  @Test
  void theKeyIdIsTheThumbprintOfRfc8037() {
    assertThat(ServerKey.parse("11qYAYKxCrfVS_7TyWQHOg7hcvPapiMlrwIaaPcHURo").id())
        .isEqualTo("kPrK_qmxVWaYVA9wwBF6Iuo3vVzz7TxHCTwXBygrS4k");
  }

  private static void assertRefused(ThrowingCallable call, Reason reason) {
    assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            InvalidTokenException.class, e -> assertThat(e.reason()).isEqualTo(reason));
  }

  static byte[] sign(KeyPair pair, byte[] message) {
    try {
      Signature signature = Signature.getInstance("Ed25519");
      signature.initSign(pair.getPrivate());
      signature.update(message);
      return signature.sign();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
