package dev.latchkey.server.goods.licenses.reminders;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.harness.Received;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.services.mail.Mail;
import dev.latchkey.server.services.mail.Outbox;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import jakarta.mail.internet.MimeMessage;
import java.net.URI;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;

/** The worker is told which day it is, since moving the clock would age every other test's data. */
@QuarkusTest
class ReminderTest extends ServerTest {
  private static final String YEAR = "{\"seats\": 1, \"features\": [], \"term\": \"P1Y\"}";

  @Inject ReminderWorker worker;
  @Inject Outbox outbox;
  @Inject ReminderMailComposer letters;
  @Inject LicenseRepository licenses;

  @Test
  void eachOfTheThreeGoesOutOnceWithARenewalLink() {
    productId = product(YEAR);
    offerRenewal();
    Placed order = bought(Map.of());
    LocalDate end = requireNonNull(standing(order).validThrough());

    List<Integer> sentAt = new ArrayList<>();
    for (int left : List.of(31, 30, 30, 29, 8, 7, 6, 2, 1, 0, -1)) {
      worker.remind(end.minusDays(left));
      if (queued(order).size() > sentAt.size()) {
        sentAt.add(left);
      }
    }

    assertThat(sentAt).containsExactly(30, 7, 1);
    Received mail = awaitMailAbout("ends on " + end);
    assertThat(mail.text()).contains("Renew now", "/renew?license=L" + order.no());
    assertThat(mail.text()).doesNotContain(read(order).text("licenseKey"));
  }

  @Test
  void noneIsStaleOrAboutADateThatMovedOrALicenseThatEnded() {
    productId = product(YEAR);
    Placed order = bought(Map.of());
    LocalDate end = requireNonNull(standing(order).validThrough());
    String license = "/api/v1/admin/licenses/L" + order.no();

    worker.remind(end.minusDays(20));
    admin
        .post(license + "/adjust", Map.of("validThrough", end.plusDays(10).toString()))
        .expect(200);
    worker.remind(end.minusDays(7));
    admin.post(license + "/revoke", Map.of("reason", "leaked")).expect(200);
    worker.remind(end.plusDays(3));

    assertThat(queued(order)).isEmpty();
  }

  @Test
  void aShortTermIsNotRemindedOfAsItBegins() {
    productId = product("{\"seats\": 1, \"features\": [], \"term\": \"P30D\"}");
    Placed order = bought(Map.of());
    LocalDate end = requireNonNull(standing(order).validThrough());

    worker.remind(end.minusDays(30));
    assertThat(queued(order)).isEmpty();
    worker.remind(end.minusDays(7));
    assertThat(queued(order)).hasSize(1);
  }

  @Test
  void aMonthThatIsRenewedForAYearGetsTheFirstReminderToo() {
    productId = product("{\"seats\": 1, \"term\": \"P30D\"}");
    offerRenewal();
    Placed order = bought(Map.of());
    renew(order);

    worker.remind(requireNonNull(standing(order).validThrough()).minusDays(30));

    assertThat(queued(order)).hasSize(1);
  }

  @Test
  void oneThatWaitsInTheQueueIsDroppedAfterARenewal() {
    productId = product(YEAR);
    offerRenewal();
    Placed order = bought(Map.of());
    License license = licenses.get(LicenseId.of(new OrderNo(order.no())));
    Reminder late =
        new Reminder(
            license.owner(),
            Reminder.Ending.TERM,
            requireNonNull(license.standing().validThrough()),
            7);
    renew(order);

    outbox.enqueue(
        late.mailId(),
        license.id().value(),
        late.owner(),
        letters.write(late, List.of(license), List.of()));

    eventually().until(() -> queued(order).get(0).state() != Mail.State.QUEUED);
    assertThat(queued(order)).extracting(Mail::state).containsExactly(Mail.State.WITHDRAWN);
  }

  @Test
  void codesThatEndTogetherShareOneMailInTheBuyersLanguage() {
    productId = product("{\"seats\": 1, \"features\": [], \"updates\": \"P1Y\"}");
    http = http.with("Accept-Language", "zh");
    Placed order = bought(Map.of("quantity", 22, "separateCodes", true));
    LocalDate end = requireNonNull(standing(order).updatesThrough());

    worker.remind(end.minusDays(7));

    assertThat(awaitMailAbout("22 个授权的更新期").text()).contains("暂无续费商品", "另有 2 个");
    assertThat(
            outbox.about(
                LicenseId.allOf(new OrderNo(order.no()), 22).stream()
                    .map(LicenseId::value)
                    .toList()))
        .hasSize(1);
  }

  @Test
  void oneClickStopsThemAndThePageUndoesThat() throws Exception {
    productId = product(YEAR);
    Placed order = bought(Map.of());
    LocalDate end = requireNonNull(standing(order).validThrough());
    worker.remind(end.minusDays(30));
    String link = Jsoup.parse(awaitMailAbout("ends on").html()).select("a").last().attr("href");
    String path = "/reminders?" + URI.create(link).getRawQuery();
    MimeMessage sent = null;
    for (MimeMessage each : world.sandbox.mailAfter(0)) {
      sent = each.getAllRecipients()[0].toString().equals(email) ? each : sent;
    }
    assertThat(requireNonNull(sent).getHeader("List-Unsubscribe"))
        .containsExactly("<" + link + ">");
    assertThat(sent.getHeader("List-Unsubscribe-Post"))
        .containsExactly("List-Unsubscribe=One-Click");

    http.get(path).expect(200);
    http.submit(path + "x", Map.of()).expect(400);
    assertThat(http.get(path).body()).contains("Stop these reminders");

    http.submit(path, Map.of("List-Unsubscribe", "One-Click")).expect(200);
    assertThat(
            http.upload(path, Map.of("List-Unsubscribe", "One-Click"), "a", new byte[0])
                .expect(200)
                .body())
        .contains("Reminders are stopped");
    worker.remind(end.minusDays(7));
    assertThat(queued(order)).hasSize(1);

    http.submit(path.replace("?", "/resume?"), Map.of()).expect(303);
    worker.remind(end.minusDays(1));
    assertThat(queued(order)).hasSize(2);
  }

  private void offerRenewal() {
    admin
        .put(
            "/api/v1/admin/products/renew-" + productId,
            Map.of(
                "app", "app",
                "name", Map.of("en", "Renewal"),
                "prices", Map.of("CNY", "5.00"),
                "change", Map.of("of", List.of(productId), "term", "P1Y")))
        .expect(200);
  }

  private void renew(Placed order) {
    bought(Map.of("productId", "renew-" + productId, "key", read(order).text("licenseKey")));
  }

  private LicenseStanding standing(Placed order) {
    return licenses.get(LicenseId.of(new OrderNo(order.no()))).standing();
  }

  private List<Mail> queued(Placed order) {
    return outbox.about(List.of("L" + order.no()));
  }
}
