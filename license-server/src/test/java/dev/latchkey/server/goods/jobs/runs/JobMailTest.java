package dev.latchkey.server.goods.jobs.runs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.JobTest;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.util.Map;
import org.junit.jupiter.api.Test;

@QuarkusTest
class JobMailTest extends JobTest {
  @Test
  void theBuyerIsToldOnceThatTheJobFailed() {
    Placed order = paidJob("An essay");
    Reply claimed = claim().expect(200);

    report(claimed, "fail", Map.of("message", "It broke")).expect(200);
    report(claimed, "fail", Map.of("message", "It broke")).expect(200);

    assertThat(awaitMail(email, 2))
        .filteredOn(mail -> mail.subject().contains("could not finish"))
        .singleElement()
        .satisfies(mail -> assertThat(mail.text()).contains(order.no(), "论文.txt"));
    assertThat(history(order).json().get("mails")).hasSize(2);
  }

  @Test
  void aJobThatCannotRunIsNotPromised() {
    String quote = quote("An essay").text("id");
    Placed first = order(quote);
    email = "second-" + email;
    Placed second = order(quote);
    pay(first.no()).expect(200);
    pay(second.no()).expect(200);

    assertThat(awaitMail(email, 1).get(0).text())
        .contains("already paid for this quote")
        .doesNotContain("when the result is ready");
  }

  @Test
  void onlyTheOwnerSendsAResultElsewhereAndTheOldAddressIsTold() {
    Placed order = paidJob("An essay");
    String resend = "/api/v1/admin/orders/" + order.no() + "/resend";
    Staff support = staff("support");

    support.http().post(resend, Map.of("email", support.email())).expect(403);
    assertThat(history(order).text("order/email")).isEqualTo(email);
    assertThat(support.http().get("/console/customer?email=" + email).body())
        .doesNotContain("Correct and send");
    support.http().post(resend, Map.of("email", email)).expect(200);
    awaitMail(email, 2);

    staff("owner").http().post(resend, Map.of("email", "right-" + email)).expect(200);

    assertThat(awaitMail("right-" + email, 1).get(0).text()).contains(order.token());
    assertThat(awaitMail(email, 3).get(2).text())
        .contains("another address", order.no())
        .doesNotContain("right-" + email, order.token());
  }
}
