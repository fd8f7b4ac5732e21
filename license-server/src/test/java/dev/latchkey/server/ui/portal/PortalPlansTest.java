package dev.latchkey.server.ui.portal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.BuyerTest;
import dev.latchkey.server.harness.RenewingGateway;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.payments.Agreement;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.PaymentState;
import dev.latchkey.server.sales.payments.RenewalStatus;
import dev.latchkey.testing.Http;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class PortalPlansTest extends BuyerTest {
  @Inject RenewingGateway scripted;
  private String plan;

  @BeforeEach
  void offerAPlan() {
    plan = "plan-" + UUID.randomUUID();
    admin
        .put(
            "/api/v1/admin/products/" + plan,
            Map.of(
                "app",
                "app",
                "name",
                Map.of("en", "Basic"),
                "prices",
                Map.of("CNY", "15.00", "NZD", "5.00"),
                "plan",
                Map.of("period", "P1M", "grace", "P3D", "allowances", Map.of(unit, 50))))
        .expect(200);
  }

  @Test
  void onlyItsHolderCancelsAndResumesAPlan() {
    buyFor(http, null, plan);
    Http holder = signIn();
    Document portal = page(holder);
    assertThat(portal.select(".plan").text()).contains("Basic", "Active", "Paid through");
    assertThat(portal.select("#credits-" + unit + " dl").text()).contains("From your plan 50");
    assertThat(page(holder, portal.select(".renew").attr("href")).select("#checkout").text())
        .contains("1 month", "50 " + unit + " a month");
    Map<String, String> form = Map.of("subscription", portal.select("[name=subscription]").val());
    email = "other-" + email;
    order();
    Http other = signIn();

    assertThat(page(other).select(".plan")).isEmpty();
    submit(other, "/portal/cancel", form).expect(404);
    holder.submit("/portal/cancel", form).expect(403);
    assertThat(pressTheButton(holder, form)).isEqualTo("Cancelled");
    submit(other, "/portal/resume", form).expect(404);
    assertThat(pressTheButton(holder, form)).isEqualTo("Active");
  }

  @Test
  void aPlanThatIsOffSaleSaysSoAndHasNoRenewButton() {
    buyFor(http, null, plan);
    Http holder = signIn();
    String body =
        "{\"app\": \"app\", \"name\": {\"en\": \"%s\"}, \"prices\": {\"CNY\": \"15\"}, \"plan\": {\"period\": \"P1M\"}, \"onSale\": %s}";

    admin.put("/api/v1/admin/products/" + plan, body.formatted("Basic", false)).expect(200);
    assertThat(page(holder).select(".plan .off-sale").text())
        .contains("Basic is not on sale", "contact support");
    assertThat(page(holder).select(".plan a")).isEmpty();

    admin.put("/api/v1/admin/products/new-" + plan, body.formatted("New", true)).expect(200);
    assertThat(page(holder).select(".plan .off-sale").text()).contains("choose another plan");
    assertThat(page(holder).select(".plan a").eachAttr("href"))
        .singleElement()
        .asString()
        .endsWith("/?app=app");
  }

  @Test
  void aRunningPlanAndAQueuedOneEachShowTheirOwnDates() {
    Map<String, Object> premium =
        Map.of(
            "app",
            "app",
            "name",
            Map.of("en", "Premium"),
            "prices",
            Map.of("CNY", "30"),
            "plan",
            Map.of("period", "P1M", "tier", 5));
    admin.put("/api/v1/admin/products/top-" + plan, premium).expect(200);
    buyFor(http, null, "top-" + plan);
    buyFor(http, null, plan);

    List<String> lines = page(signIn()).select(".plan-dates p").eachText();

    assertThat(lines)
        .hasSize(2)
        .allMatch(line -> line.matches(".*\\d{4}-\\d\\d-\\d\\d – \\d{4}-\\d\\d-\\d\\d"));
    assertThat(lines.get(0)).contains("Premium", "Running now");
    assertThat(lines.get(1)).contains("Basic", "Queued");
  }

  @Test
  void theOrderPageShowsAFirstCodeAndLeavesARenewalsToTheMailbox() {
    Placed first = buyFor(http, null, plan);
    String code = read(first).text("licenseKey");
    Placed renewal = buyFor(stranger(), null, plan);

    assertThat(orderPage(first).select("#code").text()).isNotEmpty().isEqualTo(code);
    assertThat(orderPage(renewal).text()).contains("sent to your mailbox").doesNotContain(code);
  }

  @Test
  void aPlanThatRenewsItselfDoesNotAskToBeRenewed() {
    String order =
        http.post(
                "/api/v1/orders", Map.of("productId", plan, "email", email, "gateway", "renewing"))
            .expect(201)
            .text("orderNo");
    Instant now = world.clock.instant();
    PaymentState paid =
        new PaymentState.Paid(
            order,
            new Money(500, RenewingGateway.CURRENCY),
            null,
            new Agreement(order, now.plus(Duration.ofDays(30))));
    http.get(scripted.pathOf(new NoticeReading.Genuine(order, paid))).expect(200);
    Http holder = signIn();
    assertThat(page(holder).select(".plan").text()).contains("Renews automatically");
    assertThat(page(holder).select(".renew")).isEmpty();

    GatewayEvent failure = new GatewayEvent.RenewalChanged(order, RenewalStatus.FAILING, now, null);
    http.get(scripted.pathOf(new NoticeReading.Other(failure))).expect(200);
    assertThat(page(holder).select(".plan").text())
        .containsPattern("failed. The app works through \\d{4}-");

    Map<String, String> form =
        Map.of("subscription", page(holder).select("[name=subscription]").val());
    assertThat(pressTheButton(holder, form)).isEqualTo("Cancelled");
    assertThat(page(holder).select(".renew")).hasSize(1);
  }

  private String pressTheButton(Http browser, Map<String, String> form) {
    submit(browser, page(browser).select(".plan form").attr("action"), form).expect(303);
    return page(browser).select(".plan .badge").text();
  }

  private Document orderPage(Placed order) {
    return page(http, "/orders/" + order.no() + "?token=" + order.token());
  }
}
