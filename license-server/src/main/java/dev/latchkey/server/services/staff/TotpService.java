package dev.latchkey.server.services.staff;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.eatthepath.otp.HmacOneTimePasswordGenerator;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.RandomTokens;
import dev.latchkey.server.platform.crypto.Sealed;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.Secret;
import jakarta.inject.Singleton;
import java.net.URLEncoder;
import java.security.GeneralSecurityException;
import java.text.Normalizer;
import java.time.Clock;
import java.util.Locale;
import java.util.Optional;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.util.encoders.Base32;

/** Six-digit codes from an authenticator app, as RFC 6238 describes. */
@Singleton
public final class TotpService {
  private static final int STEP_SECONDS = 30;

  private final MemberRepository members;
  private final Vault vault;
  private final Vendor vendor;
  private final Clock clock;

  TotpService(MemberRepository members, Vault vault, Vendor vendor, Clock clock) {
    this.members = members;
    this.vault = vault;
    this.vendor = vendor;
    this.clock = clock;
  }

  /** What the app scans, and what can be typed instead. */
  public record Enrolment(String uri, String secret) {}

  public Optional<Enrolment> offeredTo(Member member) {
    return Optional.ofNullable(member.offeredAuthenticator())
        .map(encrypted -> vault.open(Purpose.AUTHENTICATOR, encrypted))
        .map(
            secret ->
                new Enrolment(
                    "otpauth://totp/"
                        + encoded(member.email().value())
                        + "?secret="
                        + secret
                        + "&issuer="
                        + encoded(vendor.name()),
                    secret));
  }

  Enrolment offer(Email email) {
    members.offerAuthenticator(
        email, vault.seal(Purpose.AUTHENTICATOR, Base32.toBase32String(RandomTokens.bytes(20))));
    return offeredTo(members.get(email)).orElseThrow();
  }

  void confirm(Member member, String code) {
    Sealed offered = member.offeredAuthenticator();
    if (offered == null || !accepts(member, offered, code)) {
      throw Refusal.invalid("authenticator_code").at("code");
    }
    members.setAuthenticator(member.email(), offered);
  }

  /** True also for a member who has no authenticator. */
  boolean admits(Member member, String code) {
    Sealed secret = member.authenticator();
    return secret == null || accepts(member, secret, code);
  }

  private boolean accepts(Member member, Sealed secret, String typed) {
    Secret code = new Secret(Normalizer.normalize(typed, Normalizer.Form.NFKC).replace(" ", ""));
    SecretKeySpec key =
        new SecretKeySpec(Base32.decode(vault.open(Purpose.AUTHENTICATOR, secret)), "HmacSHA1");
    long now = clock.instant().getEpochSecond() / STEP_SECONDS;
    try {
      // One step either way, for a phone whose clock is a little off.
      for (long step = now - 1; step <= now + 1; step++) {
        if (code.matches(
            new HmacOneTimePasswordGenerator()
                .generateOneTimePasswordString(key, step, Locale.ROOT))) {
          return members.useStep(member.email(), step);
        }
      }
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
    return false;
  }

  private static String encoded(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }
}
