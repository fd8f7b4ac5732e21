package dev.latchkey.server.services.staff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import dev.latchkey.testing.Slow;
import io.quarkus.test.junit.QuarkusTest;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Slow, because each attempt costs a password hash. */
@Slow
@QuarkusTest
@Lengthy
class SignInLimitsTest extends ServerTest {
  @Test
  void onlyTenOfABurstFromManyAddressesAreTried() throws Exception {
    Staff member = staff("support");

    assertThat(Machine.race(40, i -> signInAt(door(), member, "wrong" + i).status()))
        .containsOnly(401, 429);

    // Every password that is tried has an entry.
    assertThat(admin.get("/api/v1/admin/audit").json())
        .filteredOn(entry -> entry.toString().contains(member.email()))
        .filteredOn(entry -> entry.toString().contains("sign_in"))
        .hasSize(10);
  }

  @Test
  void collectingKnownBrowsersBuysFewGuesses() {
    Staff member = staff("support");
    for (int browser = 0; browser < 3; browser++) {
      Http known = knownBrowserOf(member);
      IntStream.range(0, 10).forEach(i -> signInAt(known, member, "wrong" + i).expect(401));
    }
    Http fourth = knownBrowserOf(member);

    // One more is earned back every 30 s, which a busy machine may take to get here.
    assertThat(IntStream.range(0, 10).map(i -> signInAt(fourth, member, "wrong" + i).status()))
        .contains(429);
  }

  @Test
  void aKnownBrowserSignsInBesideAGuesser() {
    Staff member = staff("support");
    Http known = knownBrowserOf(member).with("X-Forwarded-For", "198.51.100.43");
    useUp(Limit.SIGN_INS_PER_ADDRESS, "198.51.100.43");

    signInAt(known.with("Cookie", "visited=forged." + "A".repeat(43)), member, Staff.PASSWORD)
        .expect(429);
    signInAt(known, member, Staff.PASSWORD).expect(204);
  }

  @Test
  void correctSignInsAreNotCountedEvenAtOnce() throws Exception {
    Staff member = staff("support");
    Http office = door();
    assertThat(Machine.race(31, i -> signInAt(office, member, Staff.PASSWORD).status()))
        .containsOnly(204);
  }

  @Test
  void aKnownBrowserHasAnAllowanceOfItsOwn() {
    Staff member = staff("support");
    Http known = knownBrowserOf(member);
    Http knownForAnother = knownBrowserOf(staff("support"));
    IntStream.range(0, 10).forEach(i -> signInAt(door(), member, "wrong" + i).expect(401));
    signInAt(knownForAnother, member, Staff.PASSWORD).expect(429);

    signInAt(known, member, Staff.PASSWORD).expect(204);

    IntStream.range(0, 10).forEach(i -> signInAt(known, member, "wrong" + i).expect(401));
    signInAt(known, member, Staff.PASSWORD).expect(429);
  }

  @Test
  void aNewPasswordNeedsNoRoomThatStrangersUseAndMakesOtherBrowsersUnknown() {
    Staff member = staff("support");
    Http other = knownBrowserOf(member);
    useUp(Limit.SIGN_INS_PER_ACCOUNT, member.email());

    Reply changed =
        member
            .http()
            .post(
                "/api/v1/admin/me/password",
                Map.of("password", Staff.PASSWORD, "newPassword", "a new password"))
            .expect(204);

    signInAt(other, member, "a new password").expect(429);
    signInAt(door().with("Cookie", changed.cookie("visited")), member, "a new password")
        .expect(204);
  }

  private Http knownBrowserOf(Staff member) {
    return door()
        .with("Cookie", signInAt(door(), member, Staff.PASSWORD).expect(204).cookie("visited"));
  }

  private static Reply signInAt(Http browser, Staff member, String password) {
    return browser.post("/console/sign-in", Map.of("email", member.email(), "password", password));
  }
}
