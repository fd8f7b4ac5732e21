package dev.latchkey.server.goods.subscriptions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Http;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class SubscriptionTest extends PlanTest {
  private static final Map<String, String> IN_FULL = Map.of("reason", "asked");

  @Test
  void aRenewalKeepsTheCodeAndShowsItOnlyToTheMailbox() {
    String code = read(subscribe(basic, email)).text("licenseKey");
    call("activate", code, "pc").expect(200);
    assertThat(subscriptions(email).text("0/allowances/0")).isEqualTo("50 plan-pages a month");

    Reply renewal = read(subscribe(basic, email));
    assertThat(renewal.text("licenseKey")).isEmpty();
    assertThat(renewal.text("codeMailed")).isEqualTo("true");
    assertThat(mailedCode(email, 2)).isEqualTo(code);
    assertThat(call("validate", code, "pc").claims().get("validThrough").asText())
        .isEqualTo(today().plusMonths(2).toString());
    assertThat(balance(email)).isEqualTo("50");
  }

  @Test
  void aKnownAddressGetsEvenItsFirstCodeOnlyByMail() {
    buy();
    assertThat(read(subscribe(basic, email)).text("licenseKey")).isEmpty();
    assertThat(signIn(mailedCode(email, 2)).text("accountId")).isEqualTo(accountOf(email));
  }

  @Test
  void anAccountMustBeProvenAndKeepsItsSubscriptionInAMerge() {
    Reply device =
        http.post("/api/v1/sign-in/device", Map.of("app", "app", "device", Map.of("id", email)))
            .expect(200);
    String account = device.text("accountId");
    Http app = http.bearer(device.text("token"));
    assertThat(ask(http, basic, email, account).outcome()).isEqualTo("401 unauthorized");
    String code = read(paid(ask(app, basic, email, account))).text("licenseKey");
    assertThat(signIn(code).text("accountId")).isEqualTo(account);

    // Or the sign-in code could pass the receipt.
    awaitMail(email, 1);
    String challenge =
        http.post("/api/v1/sign-in/code", Map.of("email", email)).expect(200).text("challenge");
    String digits =
        awaitMail(email, 2)
            .get(1)
            .text()
            .lines()
            .map(String::strip)
            .filter(line -> line.matches("[0-9 ]{6,}"))
            .findFirst()
            .orElseThrow();
    app.post("/api/v1/sign-in", Map.of("challenge", challenge, "code", digits)).expect(200);
    subscribe(basic, email);
    assertThat(subscriptions(email).json()).hasSize(1);
    assertThat(through(email)).isEqualTo(today().plusMonths(2));
    assertThat(balance(email)).isEqualTo("50");
  }

  @Test
  void ordersPaidAtOnceAndReportedRepeatedlyEachCountOnce() throws Exception {
    List<Sale> orders =
        Stream.generate(() -> placed(ask(stranger(), basic, email, null))).limit(4).toList();
    orders.forEach(order -> gateway.pay(order.no()));
    Machine.race(16, i -> stranger().get(gateway.noticeUrl(orders.get(i % 4).no())).expect(200));

    assertThat(orders)
        .filteredOn(order -> !read(order).text("licenseKey").isEmpty())
        .hasSizeLessThan(2);
    assertThat(subscriptions(email).json()).hasSize(1);
    assertThat(through(email)).isEqualTo(today().plusMonths(4));
    assertThat(balance(email)).isEqualTo("50");
  }

  @Test
  void anUpgradeStartsNowAndItsRefundUndoesIt() {
    String code = read(subscribe(basic, email)).text("licenseKey");
    LocalDate month = through(email);
    Sale upgrade = subscribe(premium, email);
    assertThat(call("activate", code, "pc").claims().at("/features/0").asText()).isEqualTo("tier2");
    assertThat(through(email)).isBetween(month.plusDays(6), month.plusDays(8));
    assertThat(balance(email)).isEqualTo("1000");

    refund(upgrade, IN_FULL);
    assertThat(call("validate", code, "pc").claims().at("/features/0").asText()).isEqualTo("tier1");
    assertThat(through(email)).isEqualTo(month);
    assertThat(balance(email)).isEqualTo("0");
  }

  @Test
  void aDowngradeWaitsThenShedsSeatsAndTheEndIsAnnounced() {
    String code = read(subscribe(premium, email)).text("licenseKey");
    LocalDate change = through(email);
    refund(subscribe(basic, email), Map.of("reason", "goodwill", "amount", "3.00"));
    call("activate", code, "old").expect(200);
    assertThat(call("activate", code, "new").claims().get("validThrough").asText())
        .isEqualTo(change.toString());
    assertThat(subscriptions(email).text("0/next/from")).isEqualTo(change.toString());
    assertThat(balance(email)).isEqualTo("1000");

    advanceTo(change);
    eventually().until(() -> balance(email), "40"::equals);
    assertThat(call("validate", code, "old").outcome()).isEqualTo("403 device_not_activated");
    assertThat(call("validate", code, "new").claims().get("product").asText()).isEqualTo(basic);

    LocalDate end = through(email);
    advanceTo(end.minusDays(7));
    awaitSubject("Basic ends on " + end);
    advanceTo(end.plusDays(2));
    awaitSubject("renew by " + end.plusDays(3));
    assertThat(subscriptions(email).text("0/state")).isEqualTo("grace");
    assertThat(balance(email)).isEqualTo("0");
    call("validate", code, "new").expect(200);
    advanceTo(end.plusDays(5));
    awaitSubject("Basic has ended");
    assertThat(call("validate", code, "new").outcome()).isEqualTo("403 license_expired");

    subscribe(basic, email);
    assertThat(call("validate", code, "new").claims().get("validThrough").asText())
        .isEqualTo(today().plusMonths(1).toString());
  }

  @Test
  void cancellingStopsRemindersAndGraceUntilItIsUndone() {
    String code = read(subscribe(basic, email)).text("licenseKey");
    call("activate", code, "pc").expect(200);
    Http own = signInByMail(http);
    String path = "/subscriptions/" + own.get("/api/v1/accounts/me/subscriptions").text("0/id");
    String other = admin.post("/api/v1/accounts", Map.of("externalId", basic)).text("id");
    assertThat(admin.post("/api/v1/accounts/" + other + path + "/cancel", "{}").outcome())
        .isEqualTo("404 not_found");

    assertThat(own.post("/api/v1/accounts/me" + path + "/cancel", "{}").text("state"))
        .isEqualTo("cancelled");
    assertThat(own.post("/api/v1/accounts/me" + path + "/resume", "{}").text("state"))
        .isEqualTo("active");
    String asStaff = "/api/v1/admin/accounts/" + accountOf(email) + path;
    admin.post(asStaff + "/cancel", Map.of("reason", "by phone")).expect(200);
    refund(subscribe(basic, email), IN_FULL);
    assertThat(subscriptions(email).text("0/state")).isEqualTo("active");

    admin.post(asStaff + "/cancel", "{}").expect(200);
    LocalDate end = through(email);
    advanceTo(end.minusDays(1));
    admin.post(asStaff + "/cancel", "{}").expect(200);
    call("validate", code, "pc").expect(200);
    advanceTo(end.plusDays(2));
    awaitSubject("Basic has ended");
    assertThat(mailTo(email)).noneMatch(mail -> mail.subject().contains("ends on"));
    assertThat(call("validate", code, "pc").outcome()).isEqualTo("403 license_expired");
    assertThat(admin.post(asStaff + "/resume", "{}").outcome()).isEqualTo("400 invalid_request");
  }

  @Test
  void aPartialRefundTakesCreditsAndAFullOneEndsItAtOnce() {
    Sale order = subscribe(basic, email);
    String code = read(order).text("licenseKey");
    refund(order, Map.of("reason", "goodwill", "amount", "7.50"));
    assertThat(balance(email)).isEqualTo("25");
    call("activate", code, "pc").expect(200);

    refund(order, IN_FULL);
    assertThat(balance(email)).isEqualTo("0");
    assertThat(subscriptions(email).text("0/state")).isEqualTo("ended");
    assertThat(call("validate", code, "pc").outcome()).isEqualTo("403 license_revoked");
  }

  @Test
  void prepayingIsBoundedButAnUpgradeIsNot() {
    admin
        .put(
            "/api/v1/admin/products/" + basic,
            Map.of(
                "app",
                "app",
                "name",
                Map.of("zh", "年付", "en", "Yearly"),
                "prices",
                Map.of("CNY", "99.00"),
                "plan",
                Map.of("period", "P1Y")))
        .expect(200);
    for (int year = 0; year < 4; year++) {
      subscribe(basic, email);
    }
    assertThat(ask(http, basic, email, null).expect(400).body()).contains("3 years ahead");
    ask(http, premium, email, null).expect(201);
  }

  private void awaitSubject(String part) {
    eventually()
        .until(
            () ->
                mailTo(email).stream().filter(mail -> mail.subject().contains(part)).count() == 1);
  }
}
