package dev.latchkey.server.services.staff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.net.URI;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.util.encoders.Base32;
import org.junit.jupiter.api.Test;

@QuarkusTest
class SignInTest extends ServerTest {
  private static final String ACCOUNT = "/console/account";

  @Inject MemberRepository members;
  @Inject InvitationService invitations;

  @Test
  void aLinkWorksOnceAndAShortPasswordDoesNotUseItUp() {
    String token =
        URI.create(
                admin
                    .post("/api/v1/admin/staff", Map.of("email", email, "role", "support"))
                    .text("link"))
            .getFragment();
    assertThat(signIn(email, "", "").outcome())
        .as("before joining")
        .isEqualTo("401 sign_in_failed");
    assertThat(
            door()
                .post("/console/join", Map.of("token", token, "password", "short"))
                .expect(400)
                .text("detail"))
        .contains("10 to 200");
    door()
        .post(
            "/console/join",
            Map.of("token", token, "password", Staff.PASSWORD, "email", "other@example.com"))
        .expect(204);
    door()
        .post("/console/join", Map.of("token", token, "password", "another password"))
        .expect(400);
    session(signIn(email.toUpperCase(Locale.ROOT), Staff.PASSWORD, ""));
  }

  @Test
  void wrongPasswordsAreThrottledPerAccountAndShowNoAccount() {
    Staff member = staff("support");
    assertThat(signIn("nobody@example.com", "wrong", "").body())
        .isEqualTo(signIn(member.email(), "wrong", "").expect(401).body());
    IntStream.range(0, 9).forEach(i -> signIn(member.email(), "wrong" + i, "").expect(401));
    assertThat(signIn(member.email(), Staff.PASSWORD, "").outcome()).isEqualTo("429 rate_limited");
    assertThat(admin.get("/api/v1/admin/audit").json().get(0).toString())
        .contains(member.email(), "sign_in", "401");
    assertThat(admin.get("/api/v1/admin/customer?email=" + member.email()).json().get("timeline"))
        .isEmpty();
    world.clock.advance(Duration.ofMinutes(2));
    signIn(member.email(), Staff.PASSWORD, "").expect(204);
  }

  @Test
  void anotherSiteCannotSignABrowserIn() {
    assertThat(
            stranger()
                .post(
                    "/console/sign-in",
                    Map.of("email", staff("support").email(), "password", Staff.PASSWORD))
                .outcome())
        .isEqualTo("403 csrf_failed");
  }

  @Test
  void disablingAnAccountEndsItsSessionsForGood() {
    Staff member = staff("support");
    admin
        .post("/api/v1/admin/staff/change", Map.of("email", member.email(), "disabled", true))
        .expect(200);
    member.http().get(ACCOUNT).expect(401);
    assertThat(member.http().with("Accept", "text/html").get(ACCOUNT).header("Location"))
        .isEqualTo("/shop/console/sign-in?next=%2Fconsole%2Faccount");
    signIn(member.email(), Staff.PASSWORD, "").expect(401);
    admin
        .post("/api/v1/admin/staff/change", Map.of("email", member.email(), "disabled", false))
        .expect(200);
    member.http().get(ACCOUNT).expect(401);
    signIn(member.email(), Staff.PASSWORD, "").expect(204);
  }

  @Test
  void aSessionEndsBySigningOutByANewPasswordAndByTime() {
    Staff member = staff("finance");
    Http second = session(signIn(member.email(), Staff.PASSWORD, ""));
    second.post("/console/sign-out", "{}").expect(204);
    second.get(ACCOUNT).expect(401);
    member
        .http()
        .post(
            "/api/v1/admin/me/password",
            Map.of("password", "wrong", "newPassword", "a new password"))
        .expect(400);
    Http renewed =
        session(
            member
                .http()
                .post(
                    "/api/v1/admin/me/password",
                    Map.of("password", Staff.PASSWORD, "newPassword", "a new password")));
    member.http().get(ACCOUNT).expect(401);
    world.clock.advance(Duration.ofHours(12));
    renewed.get(ACCOUNT).expect(401);
  }

  @Test
  void anOwnerCannotLockThemselvesOutAndARoleChangeCountsAtOnce() {
    Staff owner = staff("owner");
    owner
        .http()
        .post("/api/v1/admin/staff/change", Map.of("email", owner.email(), "disabled", true))
        .expect(400);
    admin
        .post("/api/v1/admin/staff/change", Map.of("email", owner.email(), "role", "support"))
        .expect(200);
    owner.http().get("/api/v1/admin/staff").expect(403);
  }

  @Test
  void anAuthenticatorsCodeIsNeededAndWorksOnce() throws Exception {
    Staff member = staff("owner");
    String secret =
        member
            .http()
            .post("/api/v1/admin/me/authenticator/offer", Map.of("password", Staff.PASSWORD))
            .expect(200)
            .text("secret");
    member
        .http()
        .post("/api/v1/admin/me/authenticator/confirm", Map.of("code", "12345"))
        .expect(400);
    member
        .http()
        .post("/api/v1/admin/me/authenticator/confirm", Map.of("code", codeOf(secret)))
        .expect(204);
    world.clock.advance(Duration.ofMinutes(1));

    signIn(member.email(), Staff.PASSWORD, "").expect(401);
    String code = codeOf(secret);
    signIn(member.email(), Staff.PASSWORD, code).expect(204);
    signIn(member.email(), Staff.PASSWORD, code).expect(401);
    assertThat(member.http().get(ACCOUNT).body()).doesNotContain(secret);

    String token =
        URI.create(
                admin
                    .post("/api/v1/admin/staff/reset", Map.of("email", member.email()))
                    .text("link"))
            .getFragment();
    member.http().get(ACCOUNT).expect(401);
    door().post("/console/join", Map.of("token", token, "password", "after the reset")).expect(204);
    signIn(member.email(), "after the reset", "").expect(204);
  }

  @Test
  void aSpareLinkForTheFirstOwnerStaysDead() {
    Runnable disableOwners =
        () -> members.all().forEach(member -> members.setDisabled(member.email(), true));
    disableOwners.run();
    Map<String, String> spare = setup();
    Map<String, String> used = setup();
    door().post("/console/join", used).expect(204);
    assertThat(invitations.forFirstOwner()).isEmpty();
    disableOwners.run();
    door().post("/console/join", spare).expect(400);
  }

  private Map<String, String> setup() {
    return Map.of(
        "token",
        invitations.forFirstOwner().orElseThrow().getFragment(),
        "email",
        email,
        "password",
        Staff.PASSWORD);
  }

  private Reply signIn(String address, String password, String code) {
    return door()
        .post("/console/sign-in", Map.of("email", address, "password", password, "code", code));
  }

  /** As a phone computes it, with none of the server's code. */
  private String codeOf(String secret) throws GeneralSecurityException {
    Mac mac = Mac.getInstance("HmacSHA1");
    mac.init(new SecretKeySpec(Base32.decode(secret), "HmacSHA1"));
    byte[] hash =
        mac.doFinal(
            ByteBuffer.allocate(8).putLong(world.clock.instant().getEpochSecond() / 30).array());
    return String.format(
        Locale.ROOT,
        "%06d",
        (ByteBuffer.wrap(hash).getInt(hash[19] & 15) & Integer.MAX_VALUE) % 1_000_000);
  }
}
