package dev.latchkey.server.goods.subscriptions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.Received;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

/** Strangers who type the owner's address, and colleagues who have only the code. */
@QuarkusTest
class PlanOwnershipTest extends PlanTest {
  private static final Map<String, String> IN_FULL = Map.of("reason", "asked");

  @Test
  void aCodeBoughtUnderATypedAddressHasItsAllowanceAndNothingElse() {
    Sale order = subscribe(basic, email);
    Http seat = seatOn(read(order).text("licenseKey"), "pc", http);
    buyPages(7);

    assertThat(List.of(pages(seat), balance(email))).containsExactly("50", "7");
    assertThat(
            admin
                .get("/api/v1/admin/orders/" + order.no() + "/refund-preview")
                .text("credits/0/takenBack"))
        .isEqualTo("50");
    assertThat(admin.get("/api/v1/admin/customer?email=" + email).json().path("accounts"))
        .hasSize(2);
    refund(order, Map.of("reason", "goodwill", "amount", "7.50"));
    assertThat(List.of(pages(seat), balance(email))).containsExactly("25", "7");

    signInByMail(seat);

    assertThat(pages(seatOn(read(order).text("licenseKey"), "pc", http))).isEqualTo("32");
  }

  @Test
  void theAllowanceOfALaterOrderReachesADeviceThatIsSignedIn() {
    Http seat = seatOn(read(subscribe(basic, email)).text("licenseKey"), "pc", http);

    Sale upgrade = subscribe(premium, email);
    assertThat(pages(seat)).isEqualTo("1000");

    refund(upgrade, IN_FULL);
    assertThat(pages(seat)).isEqualTo("0");
  }

  @Test
  void theAllowanceThatTheOwnerBuysWhileSignedInStaysTheirs() {
    Http stranger = seatOn(read(subscribe(basic, email)).text("licenseKey"), "pc", http);
    Http owner = signInByMail(http);

    paid(ask(owner, premium, email, "me"));

    assertThat(List.of(pages(owner), pages(stranger))).containsExactly("1000", "0");
    assertThat(awaitMailAbout("Premium").text()).contains("separate balances", "/replace-code");
  }

  @Test
  void aStrangersLicenseIsNotShownTheCodeOfTheOwnersPlan() {
    Http stranger = seatOn(buy(), "pc", http);
    subscribe(basic, email);
    String owners = codeIn(awaitMailAbout("Your subscription"));

    Reply paid = read(paid(ask(stranger, basic, email, "me")));

    assertThat(paid.body()).doesNotContain(owners);
    assertThat(paid.text("codeMailed")).isEqualTo("true");
  }

  @Test
  void aSeatRenewsItsOwnPlanAndIsShownNoOtherCode() {
    Sale first = subscribe(basic, email);
    String code = read(first).text("licenseKey");
    Http seat = seatOn(code, "pc", http);
    Sale renewal = paid(ask(seat, basic, email, "me"));
    Sale unpaid = placed(ask(seat, basic, email, "me"));

    assertThat(read(renewal).text("licenseKey")).isEqualTo(code);
    assertThat(through(email)).isEqualTo(today().plusMonths(2));

    refund(first, IN_FULL);
    refund(renewal, IN_FULL);
    pay(unpaid.no()).expect(200);

    assertThat(read(unpaid).text("licenseKey")).isEmpty();
  }

  @Test
  void aPlanThatADeviceOrderedStaysItsBuyersWhenTheDeviceJoinsATeam() {
    String team = buy();
    Http device = anonymous();
    Sale order = placed(ask(device, basic, "member-" + email, "me"));
    Http seat = seatOn(team, "pc", device);

    pay(order.no()).expect(200);

    assertThat(seat.get("/api/v1/accounts/me/subscriptions").expect(200).json()).isEmpty();
    assertThat(pages(seatOn(read(order).text("licenseKey"), "pc", http))).isEqualTo("50");
  }

  @Test
  void joiningOneLicenseLetsNoOtherCodeOfItsAccountIn() {
    String strangers = buy();
    Http stranger = seatOn(strangers, "strangers-pc", http);
    paid(ask(stranger, basic, email, "me"));
    String mailed = codeIn(awaitMailAbout("Your subscription"));
    buyPages(7);

    signInByMail(seatOn(mailed, "pc", http));

    stranger.get("/api/v1/accounts/me/wallets").expect(401);
    assertThat(pages(seatOn(strangers, "strangers-pc", http))).isEqualTo("0");
    assertThat(pages(seatOn(mailed, "pc", http))).isEqualTo("57");
    signInByMail(seatOn(strangers, "strangers-pc", http));
    assertThat(pages(seatOn(strangers, "strangers-pc", http))).isEqualTo("57");
  }

  @Test
  void aSeatCanNeitherCancelNorResume() {
    Http seat = seatOn(read(subscribe(premium, email)).text("licenseKey"), "pc", http);
    String path =
        "/api/v1/accounts/me/subscriptions/"
            + seat.get("/api/v1/accounts/me/subscriptions").text("0/id");

    assertThat(seat.post(path + "/cancel", "{}").outcome()).isEqualTo("403 forbidden");
    assertThat(signInByMail(http).post(path + "/cancel", "{}").text("state"))
        .isEqualTo("cancelled");
    assertThat(seat.post(path + "/resume", "{}").outcome()).isEqualTo("403 forbidden");
  }

  @Test
  void aCodeThatWasRefundedInFullIsDeadForGood() {
    Sale strangers = subscribe(basic, email);
    String dead = read(strangers).text("licenseKey");
    Http seat = seatOn(dead, "strangers-pc", http);
    refund(strangers, IN_FULL);

    subscribe(basic, email);

    assertThat(awaitMailAbout("Your refund").text()).contains("code no longer works");
    seat.get("/api/v1/accounts/me/wallets").expect(401);
    assertThat(call("validate", dead, "strangers-pc").outcome()).isEqualTo("403 license_revoked");
    String own =
        eventually()
            .until(() -> codeIn(awaitMailAbout("Your subscription")), code -> !code.equals(dead));
    assertThat(pages(seatOn(own, "pc", http))).isEqualTo("50");
  }

  @RepeatedTest(5)
  void aPaymentThatRacesTheLastRefundGetsALiveCode() throws Exception {
    Sale first = subscribe(basic, email);
    Sale second = placed(ask(stranger(), basic, email, null));
    gateway.pay(second.no());

    Machine.race(
        2,
        i ->
            i == 0
                ? admin.post("/api/v1/admin/orders/" + first.no() + "/refund", IN_FULL).expect(200)
                : http.get(gateway.noticeUrl(second.no())).expect(200));

    assertThat(subscriptions(email).text("0/state")).isEqualTo("active");
    assertThat(through(email)).isEqualTo(today().plusMonths(1));
  }

  @Test
  void anOwnerWhoExtendsAStrangersCodeSeesItsDevicesAndReplacesItInOneStep() {
    String seen = read(subscribe(basic, email)).text("licenseKey");
    Http stranger = seatOn(seen, "strangers-pc", http);
    subscribe(basic, email);
    String mail = awaitMail(email, 2).get(1).text();
    assertThat(mail).contains("Devices that use the code (1)", "· strang…");
    String link = linkIn(mail);

    Document page = Jsoup.parse(http.get(link).expect(200).body());
    assertThat(page.select(".device").eachText()).containsExactly("strang…");
    assertThat(pages(stranger)).isEqualTo("50");
    http.get(link + "x").expect(400);

    Map<String, String> form =
        Map.of(
            "license",
            page.select("[name=license]").val(),
            "token",
            page.select("[name=token]").val());
    String done = http.submit("/replace-code", form).expect(200).body();

    Received replaced = awaitMailAbout("new activation code");
    assertThat(replaced.text()).contains("old code no longer works");
    assertThat(done).doesNotContain(codeIn(replaced));
    assertThat(http.submit("/replace-code", form).expect(400).body()).contains("no longer works");
    stranger.get("/api/v1/accounts/me/wallets").expect(401);
    call("activate", seen, "strangers-pc").expect(404);
    assertThat(List.of(balance(email), pages(seatOn(codeIn(replaced), "pc", http))))
        .containsOnly("50");
  }

  @Test
  void theOwnerIsWarnedWhenTheFirstBuyerIsRefundedAndTheCodeLivesOn() {
    Sale first = subscribe(basic, email);
    subscribe(basic, email);

    refund(first, IN_FULL);

    http.get(linkIn(awaitMailAbout("Check who uses").text())).expect(200);
  }

  @Test
  void aFormerOwnerIsNotOfferedToReplaceTheCode() {
    Sale first = subscribe(basic, email);
    Sale late =
        placed(ask(seatOn(read(first).text("licenseKey"), "pc", http), premium, email, "me"));
    admin
        .post("/api/v1/admin/orders/" + first.no() + "/resend", Map.of("email", "x" + email))
        .expect(200);

    pay(late.no()).expect(200);

    assertThat(awaitMailAbout("Premium").text()).doesNotContain("replace-code");
  }

  @Test
  void aReplacedCodeIsMailedToNoAddressButTheLicenses() {
    Http device = anonymous();
    Sale gift = paid(ask(device, basic, "x" + email, "me"));
    Http giver = signInByMail(device);
    admin.post("/api/v1/admin/licenses/L" + gift.no() + "/replace", "{}").expect(200);

    paid(ask(giver, basic, email, "me"));

    assertThat(awaitMailAbout("Your subscription").text())
        .doesNotContainPattern("[0-9A-Z]{4}(-[0-9A-Z]{4}){3}");
  }

  @Test
  void aCodeThatOnlyTheMailboxHasSeenComesWithNoWarning() {
    buy();
    subscribe(basic, email);
    subscribe(basic, email);

    assertThat(awaitMail(email, 3)).noneMatch(mail -> mail.text().contains("replace-code"));
  }

  @Test
  void aReplacedCodeIsWithdrawnFromTheQueue() throws IOException {
    world.smtp.refuse("MAIL", "451 try later");
    Sale order = subscribe(basic, email);
    String old = read(order).text("licenseKey");

    admin.post("/api/v1/admin/licenses/L" + order.no() + "/replace", "{}").expect(200);
    world.smtp.recover();

    assertThat(admin.get("/api/v1/admin/orders/" + order.no()).text("mails/0/state"))
        .isEqualTo("withdrawn");
    eventually()
        .until(
            () -> {
              world.clock.advance(Duration.ofSeconds(10));
              return !mailTo(email).isEmpty();
            });
    assertThat(mailTo(email)).singleElement().extracting(PlanTest::codeIn).isNotEqualTo(old);
  }

  private Http anonymous() {
    return http.bearer(
        http.post("/api/v1/sign-in/device", Map.of("app", "app", "device", Map.of("id", email)))
            .text("token"));
  }

  private void buyPages(int amount) {
    admin
        .put(
            "/api/v1/admin/products/" + productId,
            Map.of(
                "app",
                "app",
                "name",
                Map.of("en", "Pack"),
                "prices",
                prices("5.00"),
                "credits",
                Map.of("unit", "plan-pages", "amount", amount)))
        .expect(200);
    subscribe(productId, email);
  }

  private static String linkIn(String mail) {
    return mail.lines()
        .filter(line -> line.contains("/replace-code"))
        .findFirst()
        .orElseThrow()
        .replaceFirst(".*/replace-code", "/replace-code");
  }
}
