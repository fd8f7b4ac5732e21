package dev.latchkey.server.ui.portal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.JobTest;
import dev.latchkey.server.sales.accounts.AccountSessionService;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.testing.Http;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Map;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;

@QuarkusTest
class PortalJobsTest extends JobTest {
  @Inject AccountSessionService sessions;

  @Test
  void aPhoneReachesTheResultOfAJobThatItHadSentToAnAddress() {
    String token = sessionOf("+8613900139078");
    http = http.bearer(token);
    Placed order =
        order(
            Map.of(
                "quoteId",
                quote("an essay").text("id"),
                "productId",
                productId,
                "email",
                email,
                "gateway",
                "epay",
                "accountId",
                "me"));
    pay(order.no()).expect(200);
    report(claim().expect(200), "complete", Map.of("result", "well done")).expect(200);

    Http browser = stranger().with("Cookie", "account=" + token);
    String path =
        Jsoup.parse(browser.get("/portal").body())
            .expectFirst("#job-" + order.no() + " a")
            .attr("href");

    assertThat(browser.get(path + "/result").expect(200).body()).isEqualTo("well done");
    stranger()
        .with("Cookie", "account=" + sessionOf("+8613900139079"))
        .get(path + "/result")
        .expect(401);
  }

  private String sessionOf(String phone) {
    return sessions.byCode(new Handle(Handle.Kind.PHONE, phone), Duration.ofHours(1), "").token();
  }
}
