package dev.latchkey.server.sales.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.latchkey.server.harness.CreditTest;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class AccountsTest extends CreditTest {
  private static final Pattern CODE = Pattern.compile("\\b\\d{8}\\b");

  private final String device = UUID.randomUUID().toString();

  @Test
  void anExternalIdAlwaysGivesOneAccountAndAnIdAloneSignsNobodyIn() {
    Map<String, String> user = Map.of("externalId", "user " + unit);
    String id = admin.post("/api/v1/accounts", user).text("id");
    Http other = http.bearer(register().text("token"));

    assertThat(admin.post("/api/v1/accounts", user).text("id")).isEqualTo(id);
    assertThat(http.get(wallet(id)).status()).isEqualTo(401);
    assertThat(http.bearer(id).get(wallet(id)).status()).isEqualTo(401);
    assertThat(http.bearer("lka_" + id).get(wallet("me")).status()).isEqualTo(401);
    assertThat(other.get(wallet(id)).status()).isEqualTo(403);
    assertThat(other.post("/api/v1/accounts", user).status()).isEqualTo(401);
    assertThat(admin.get(wallet("Anobody")).outcome()).isEqualTo("404 account_unknown");
  }

  @Test
  void aDeviceThatRegistersAgainGetsNeitherItsOldAccountNorMoreFreeCredits() {
    rules("{\"freePerWeek\": 2, \"signUpGift\": 5}");
    nextWeek();
    Reply first = register();
    Reply again = register();

    assertThat(again.text("accountId")).isNotEqualTo(first.text("accountId"));
    assertThat(balance(first.text("accountId"))).isEqualTo(7);
    assertThat(balance(again.text("accountId"))).isZero();
    nextWeek();
    assertThat(balance(again.text("accountId"))).isEqualTo(2);
  }

  @Test
  void signingInMergesWithoutLosingCreditsDoublingFreeOnesOrRepeatingASpend() {
    rules("{\"freePerWeek\": 4, \"signUpGift\": 5}");
    nextWeek();
    Http web = signInByMail(http);
    keyed(web).post(wallet("me") + "/spend", "{\"amount\": 1}").expect(200);
    Reply registered = register();
    Http anonymous = http.bearer(registered.text("token"));
    Placed order = buyFor(anonymous, registered.text("accountId"), pack(10, 0));
    anonymous
        .with("Idempotency-Key", "k")
        .post(wallet("me") + "/spend", "{\"amount\": 2}")
        .expect(200);
    String held = keyed(anonymous).post(wallet("me") + "/holds", "{\"amount\": 1}").text("holdId");

    Http app = signInByMail(anonymous);
    app.with("Idempotency-Key", "k").post(wallet("me") + "/spend", "{\"amount\": 2}").expect(200);
    keyed(app).post(wallet("me") + "/holds/" + held + "/release", "{}").expect(200);

    Reply wallet = web.get(wallet("me"));
    assertThat(wallet.text("free") + "+" + wallet.text("purchased")).isEqualTo("6+10");
    assertThat(app.get(wallet("me")).body()).isEqualTo(wallet.body());
    assertThat(ledgerSum(wallet.text("accountId"))).isEqualTo(16);
    assertThat(story(wallet.text("accountId"))).contains("purchase 10", "use -2");
    assertThat(anonymous.get(wallet("me")).status()).isEqualTo(401);

    buyFor(http, registered.text("accountId"), pack(3, 0));
    refund(order, "{\"reason\": \"asked\"}");
    assertThat(web.get(wallet("me")).text("purchased")).isEqualTo("3");
  }

  @Test
  void purchasesThatRaceAMergeAllArrive() throws Exception {
    Reply registered = register();
    String product = pack(1, 0);
    Http anonymous = http.bearer(registered.text("token"));
    Reply sent = http.post("/api/v1/sign-in/code", Map.of("email", email));
    Map<String, String> answer =
        Map.of(
            "challenge", sent.text("challenge"), "code", codeIn(awaitMail(email, 1).get(0).text()));

    List<String> results =
        Machine.race(
            9,
            i ->
                i == 0
                    ? anonymous.post("/api/v1/sign-in", answer).text("accountId")
                    : buyFor(stranger(), registered.text("accountId"), product).no());

    eventually().untilAsserted(() -> assertThat(balance(results.get(0))).isEqualTo(8));
    assertThat(ledgerSum(results.get(0))).isEqualTo(8);
  }

  @Test
  void aCodeWorksOnceAndNotAfterFiveWrongOnes() {
    String challenge = http.post("/api/v1/sign-in/code", Map.of("email", email)).text("challenge");
    String code = codeIn(awaitMail(email, 1).get(0).text());
    assertThat(enter(http, "another", code).outcome()).isEqualTo("401 sign_in_failed");
    for (int i = 0; i < 5; i++) {
      enter(http, challenge, "0").expect(401);
    }
    enter(http, challenge, code).expect(401);

    Http signedIn = signInByMail(http);
    signedIn.post("/api/v1/sign-out", "{}").expect(204);
    signedIn.get(wallet("me")).expect(401);
  }

  @Test
  void aPhoneSignsInThroughTheVendorsEndpoint() throws IOException {
    List<Reply> posted = new CopyOnWriteArrayList<>();
    HttpServer endpoint =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    endpoint.createContext(
        "/",
        exchange -> {
          posted.add(
              new Reply(0, null, new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
          boolean known =
              "Bearer s3cret".equals(exchange.getRequestHeaders().getFirst("Authorization"));
          exchange.sendResponseHeaders(known ? 204 : 403, -1);
          exchange.close();
        });
    endpoint.start();
    String url = "http://127.0.0.1:" + endpoint.getAddress().getPort() + "/sms";
    Map<String, String> phone = Map.of("phone", "１３８ 0013-8000");
    try {
      assertThat(http.post("/api/v1/sign-in/code", phone).text("detail")).contains("by email");
      admin
          .put("/api/v1/admin/settings/sms", Map.of("SMS_URL", url, "SMS_TOKEN", "wrong"))
          .expect(200);
      assertThat(http.post("/api/v1/sign-in/code", phone).outcome()).isEqualTo("502 sms_failed");
      admin
          .put("/api/v1/admin/settings/sms", Map.of("SMS_URL", url, "SMS_TOKEN", "s3cret"))
          .expect(200);
      http.post("/api/v1/sign-in/code", Map.of("phone", "+447700900123")).expect(400);

      String challenge = http.post("/api/v1/sign-in/code", phone).expect(200).text("challenge");

      assertThat(posted).hasSize(2);
      assertThat(posted.get(1).text("text")).contains(posted.get(1).text("code"));
      assertThat(enter(http, challenge, posted.get(1).text("code")).text("name"))
          .isEqualTo(posted.get(1).text("phone"))
          .isEqualTo("+8613800138000");
      assertThat(world.log()).doesNotContain(posted.get(1).text("code"));
    } finally {
      admin.put("/api/v1/admin/settings/sms", "{}").expect(200);
      endpoint.stop(0);
    }
  }

  @Test
  void noLicenseReachesAnAddressesCreditsUntilItsOwnerJoinsIt() {
    String strangers = buy();
    Http stranger = byLicense(http, strangers);
    String own = buy();
    buyFor(http, null, pack(10, 0));

    assertThat(awaitMailAbout("Your credits").text()).contains("license joins your account");
    keyed(stranger).post(wallet("me") + "/spend", "{\"amount\": 1}").expect(402);
    assertThat(byLicense(http, own).get(wallet("me")).text("balance")).isEqualTo("0");

    signInByMail(byLicense(http, own));

    assertThat(byLicense(http, own).get(wallet("me")).text("balance")).isEqualTo("10");
    assertThat(byLicense(http, strangers).get(wallet("me")).text("balance")).isEqualTo("0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"replace", "revoke", "suspend", "free", "refund", "readdress"})
  void aSeatsSessionEndsAtOnceWithWhatOpenedIt(String ending) {
    Placed order = buyFor(http, null, productId);
    String code = read(order).text("licenseKey");
    Http app = byLicense(http, code);
    String license = "/api/v1/admin/licenses/L" + order.no();
    app.get(wallet("me")).expect(200);

    switch (ending) {
      case "free" -> {
        call("deactivate", code, device).expect(200);
        call("activate", code, device).expect(200);
      }
      case "refund" -> refund(order, "{\"reason\": \"asked\"}");
      case "readdress" -> admin.post(license + "/resend", Map.of("email", "x" + email)).expect(200);
      default -> admin.post(license + "/" + ending, "{}").expect(200);
    }

    assertThat(app.get(wallet("me")).outcome()).isEqualTo("401 unauthorized");
  }

  @Test
  void aCodeThatADeviceBoughtDoesNotFollowItIntoATeamsAccount() {
    String team = issue("{\"seats\": 3}");
    signInByMail(byLicense(http, team));
    buyFor(http, null, pack(10, 0));
    email = "member-" + email;
    Http usedBefore = http.bearer(register().text("token"));
    String early = read(buyFor(usedBefore, "me", productId)).text("licenseKey");
    byLicense(http, early);
    Http usedAfter = http.bearer(register().text("token"));
    String late = read(buyFor(usedAfter, "me", productId)).text("licenseKey");

    byLicense(usedBefore, team);
    byLicense(usedAfter, team);

    assertThat(byLicense(http, early).get(wallet("me")).text("balance")).isEqualTo("0");
    assertThat(byLicense(http, late).get(wallet("me")).text("balance")).isEqualTo("0");
    assertThat(usedBefore.get(wallet("me")).text("balance")).isEqualTo("0");
  }

  @Test
  void aDevicesTokenDoesNotFollowItsLicenseIntoTheOwnersAccount() {
    Http anonymous = http.bearer(register().text("token"));
    String code = read(buyFor(anonymous, "me", productId)).text("licenseKey");

    signInByMail(byLicense(http, code));

    anonymous.get(wallet("me")).expect(401);
  }

  @Test
  void aLicenseBoughtForAnAccountReachesItOnlyIfTheBuyerHadSignedIn() {
    buyCredits(10);
    String proven = read(buyFor(admin, account, productId)).text("licenseKey");
    String claimed = read(buyFor(http, account, productId)).text("licenseKey");

    assertThat(byLicense(http, proven).get(wallet("me")).text("balance")).isEqualTo("10");
    assertThat(byLicense(http, claimed).get(wallet("me")).text("balance")).isEqualTo("0");
  }

  @Test
  void aTeamsCreditsFollowOnlyTheLicensesOwner() {
    String code = issue("{\"seats\": 2}");
    Reply registered = register();
    buyFor(http, registered.text("accountId"), pack(10, 0));
    String owner = email;
    email = "member-" + owner;

    Http member = signInByMail(byLicense(http.bearer(registered.text("token")), code));
    assertThat(member.get(wallet("me")).text("balance")).isEqualTo("0");

    email = owner;
    assertThat(signInByMail(byLicense(http, code)).get(wallet("me")).text("balance"))
        .isEqualTo("10");
    assertThat(byLicense(http, code).get(wallet("me")).text("balance")).isEqualTo("10");
  }

  @Test
  void aLicenseSignsInOnlyABoundDeviceAndNotAfterARefund() {
    Placed order = order();
    pay(order.no());
    String code = read(order).text("licenseKey");
    assertThat(http.post("/api/v1/sign-in/license", licensed(code)).outcome())
        .isEqualTo("403 device_not_activated");
    Http app = byLicense(http, code);

    refund(order, "{\"reason\": \"asked\"}");
    world.clock.advance(Duration.ofHours(1));

    app.get(wallet("me")).expect(401);
    assertThat(http.post("/api/v1/sign-in/license", licensed(code)).outcome())
        .isEqualTo("403 license_revoked");
  }

  @Test
  void creditsFollowACorrectedAddressOnce() {
    Placed order = buyFor(http, null, pack(10, 0));
    Http mistyped = signInByMail(http);
    keyed(mistyped).post(wallet("me") + "/holds", "{\"amount\": 4}").expect(200);
    email = "right-" + email;
    for (int i = 0; i < 2; i++) {
      admin
          .post("/api/v1/admin/orders/" + order.no() + "/resend", Map.of("email", email))
          .expect(200);
    }
    read(order);

    assertThat(mistyped.get(wallet("me")).text("balance")).isEqualTo("0");
    assertThat(signInByMail(http).get(wallet("me")).text("balance")).isEqualTo("10");
  }

  @Test
  void aCorrectedLicenseLeavesTheMistypedAddressesAccount() {
    Placed order = buyFor(http, null, productId);
    String code = read(order).text("licenseKey");
    String mistyped = signInByMail(byLicense(http, code)).get(wallet("me")).text("accountId");
    email = "right-" + email;

    admin
        .post("/api/v1/admin/orders/" + order.no() + "/resend", Map.of("email", email))
        .expect(200);

    assertThat(byLicense(http, code).get(wallet("me")).text("accountId"))
        .isNotEqualTo(mistyped)
        .isNotEqualTo(signInByMail(http).get(wallet("me")).text("accountId"));
    assertThat(signInByMail(byLicense(http, code)).get(wallet("me")).text("accountId"))
        .isEqualTo(byLicense(http, code).get(wallet("me")).text("accountId"));
  }

  @Test
  void aTeamMemberCannotBuyAWayOfTheirOwnIntoTheTeamsAccount() {
    Http member = byLicense(http, issue("{\"seats\": 2}"));
    String team = member.get(wallet("me")).text("accountId");
    String inTheOwnersName = read(buyFor(member, "me", productId)).text("licenseKey");
    email = "member-" + email;
    String own = read(buyFor(member, "me", productId)).text("licenseKey");

    assertThat(List.of(inTheOwnersName, own))
        .allSatisfy(
            code ->
                assertThat(byLicense(http, code).get(wallet("me")).text("accountId"))
                    .isNotEqualTo(team));
  }

  @Test
  void aUserCanNeitherEndTheVendorsHoldNorMakeUpUnits() {
    Reply registered = register();
    Http user = http.bearer(registered.text("token"));
    account = registered.text("accountId");
    keyed(user).post(wallet("me") + "/spend", "{\"amount\": 1, \"late\": true}").expect(400);
    buyCredits(5);
    String held = hold(5);

    keyed(user).post(wallet("me") + "/holds/" + held + "/release", "{}").expect(409);

    assertThat(endHold(held, "commit", "{}").text("charged")).isEqualTo("5");
  }

  private Reply register() {
    return http.post("/api/v1/sign-in/device", Map.of("app", "app", "device", Map.of("id", device)))
        .expect(200);
  }

  private Http byLicense(Http caller, String code) {
    return seatOn(code, device, caller);
  }

  private Map<String, Object> licensed(String code) {
    return Map.of("app", "app", "key", code, "device", Map.of("id", device));
  }

  private static Reply enter(Http caller, String challenge, String code) {
    return caller.post("/api/v1/sign-in", Map.of("challenge", challenge, "code", code));
  }

  private static String codeIn(String text) {
    return CODE.matcher(text).results().findFirst().orElseThrow().group();
  }
}
