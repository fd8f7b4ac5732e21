package dev.latchkey.server.goods.subscriptions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Http;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.select.Elements;
import org.junit.jupiter.api.Test;

@QuarkusTest
class SubscriptionSupportTest extends PlanTest {
  @Test
  void aCodeCanBeReplacedAfterTheFirstOrderWasRefunded() {
    Sale first = subscribe(basic, email);
    String leaked = read(first).text("licenseKey");
    subscribe(basic, email);
    refund(first, Map.of("reason", "asked"));

    admin.post(license() + "/replace", "{}").expect(200);
    call("activate", codeIn(awaitMailAbout("new activation code")), "pc").expect(200);
    call("activate", leaked, "pc").expect(404);
  }

  @Test
  void payingAfterARevocationBeginsAnotherSubscription() {
    String revoked = read(subscribe(basic, email)).text("licenseKey");
    admin.post(license() + "/revoke", "{}").expect(200);
    assertThat(subscriptions(email).text("0/state")).isEqualTo("ended");

    subscribe(basic, email);
    call("activate", mailedCode(email, 2), "pc").expect(200);
    assertThat(call("activate", revoked, "pc").outcome()).isEqualTo("403 license_revoked");
  }

  @Test
  void seatsThatStaffAddedSurviveARenewal() {
    String code = read(subscribe(basic, email)).text("licenseKey");
    admin.post(license() + "/adjust", Map.of("seats", 5)).expect(200);
    subscribe(basic, email);
    assertThat(call("activate", code, "pc").claims().get("seats").asInt()).isEqualTo(5);
  }

  @Test
  void aCorrectedFirstOrderTakesTheSubscriptionAlong() {
    String typo = "x" + email;
    Sale order = subscribe(basic, typo);
    String code = read(order).text("licenseKey");
    correct(order);

    assertThat(mailedCode(email, 1)).isEqualTo(code);
    assertThat(List.of(balance(typo), balance(email))).containsExactly("0", "50");
    assertThat(subscriptions(typo).json()).isEmpty();
    assertThat(pages(seatOn(code, "pc", http))).isEqualTo("50");
    subscribe(basic, typo);
    assertThat(through(email)).isEqualTo(today().plusMonths(1));
  }

  @Test
  void aCorrectionToAKnownAddressReplacesTheCode() {
    buy();
    Sale order = subscribe(basic, "x" + email);
    String seen = read(order).text("licenseKey");
    correct(order);

    call("activate", seen, "pc").expect(404);
    assertThat(read(order).text("licenseKey")).isEmpty();
    assertThat(signIn(mailedCode(email, 2)).text("accountId")).isEqualTo(accountOf(email));
  }

  @Test
  void aMistypedRenewalJoinsTheRightSubscription() {
    String code = read(subscribe(basic, email)).text("licenseKey");
    Sale renewal = subscribe(basic, "x" + email);
    String stray = read(renewal).text("licenseKey");
    correct(renewal);

    assertThat(through(email)).isEqualTo(today().plusMonths(2));
    assertThat(mailedCode(email, 2)).isEqualTo(code);
    assertThat(read(renewal).text("licenseKey")).isEmpty();
    assertThat(call("activate", stray, "pc").outcome()).isEqualTo("403 license_revoked");
    assertThat(balance("x" + email)).isEqualTo("0");
  }

  @Test
  void anOrderUnderAnotherCustomersAddressLeavesTheirCodeAlone() {
    String customer = "x" + email;
    String theirs = read(subscribe(basic, customer)).text("licenseKey");
    correct(subscribe(premium, customer));

    assertThat(mailedCode(email, 1)).isNotEqualTo(theirs);
    assertThat(subscriptions(email).text("0/productId")).isEqualTo(premium);
    assertThat(subscriptions(customer).text("0/productId")).isEqualTo(basic);
    assertThat(seatOn(theirs, "pc", http).get("/api/v1/accounts/me/subscriptions").text("0/id"))
        .isEqualTo(subscriptions(customer).text("0/id"));
  }

  @Test
  void aCorrectedFirstOrderLeavesTheTimeThatAnotherBuyerPaidFor() {
    String customer = "x" + email;
    Sale mistyped = subscribe(basic, customer);
    String seen = read(mistyped).text("licenseKey");
    subscribe(basic, customer);
    awaitMail(customer, 2);

    correct(mistyped);

    assertThat(List.of(through(email), through(customer))).containsOnly(today().plusMonths(1));
    assertThat(List.of(balance(email), balance(customer))).containsOnly("50");
    assertThat(signIn(mailedCode(email, 1)).text("accountId")).isEqualTo(accountOf(email));
    call("activate", seen, "pc").expect(404);
    assertThat(signIn(mailedCode(customer, 3)).text("accountId")).isEqualTo(accountOf(customer));
  }

  @Test
  void correctingTheLicenseThatAFirstOrderHasLeftDoesNotTouchThatOrder() {
    String customer = "x" + email;
    Sale mistyped = subscribe(basic, customer);
    subscribe(basic, customer);
    correct(mistyped);

    admin.post(licenseOf(customer) + "/resend", Map.of("email", "y" + email)).expect(200);

    assertThat(through(email)).isEqualTo(today().plusMonths(1));
    assertThat(signIn(mailedCode("y" + email, 1)).text("accountId")).isEqualTo(accountOf(customer));
  }

  @Test
  void aCorrectedLicenseTakesEveryOrdersTimeAlong() {
    String former = "x" + email;
    String code = read(subscribe(basic, former)).text("licenseKey");
    subscribe(basic, former);

    admin.post(licenseOf(former) + "/resend", Map.of("email", email)).expect(200);

    assertThat(through(email)).isEqualTo(today().plusMonths(2));
    assertThat(subscriptions(former).json()).isEmpty();
    assertThat(mailedCode(email, 1)).isEqualTo(code);
  }

  @Test
  void theConsoleCorrectsALaterOrderOfAPlan() {
    String customer = "x" + email;
    subscribe(basic, customer);
    Sale mistyped = subscribe(basic, customer);
    Http support = staff("support").http();

    Elements forms =
        Jsoup.parse(support.get("/console/customer?focus=" + mistyped.no()).expect(200).body())
            .select(".order:contains(" + mistyped.no() + ") .correct form");

    assertThat(forms).hasSize(1);
    support.post(forms.attr("hx-post"), Map.of("email", email)).expect(200);
    assertThat(List.of(through(email), through(customer))).containsOnly(today().plusMonths(1));
  }

  private void correct(Sale order) {
    admin
        .post("/api/v1/admin/orders/" + order.no() + "/resend", Map.of("email", email))
        .expect(200);
  }

  private String license() {
    return licenseOf(email);
  }

  private String licenseOf(String address) {
    return "/api/v1/admin/licenses/" + subscriptions(address).text("0/licenseId");
  }
}
