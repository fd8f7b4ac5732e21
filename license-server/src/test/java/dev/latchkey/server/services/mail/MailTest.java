package dev.latchkey.server.services.mail;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.CodeReading;
import dev.latchkey.server.harness.Received;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class MailTest extends ServerTest {
  @Inject Outbox outbox;

  @Test
  void theMailHasAllThatABuyerNeedsInTextAndHtml() {
    Placed order = order();
    pay(order.no());
    Received mail = awaitMail(email, 1).get(0);
    String[] facts = {
      order.no(),
      read(order).text("licenseKey"),
      "How to activate",
      "help@example.com",
      "http://localhost/shop/recover"
    };
    assertThat(mail.subject()).isEqualTo("[Tea & <Code>] Your activation code for Pro <b>");
    assertThat(mail.text()).contains(facts).contains("Pro <b>");
    assertThat(mail.html())
        .contains(facts)
        .contains("Pro &lt;b&gt;")
        .doesNotContain("<b>", "<Code>");
  }

  @Test
  void theMailIsInTheBuyersLanguage() {
    http = http.with("Accept-Language", "zh-CN,zh;q=0.9,en;q=0.8");
    String code = buy();
    Received mail = awaitMail(email, 1).get(0);
    assertThat(mail.subject()).contains("专业版", "激活码");
    assertThat(mail.text()).contains("激活码：" + code, "如何激活");
    assertThat(
            ActivationCode.read(
                mail.text().lines().filter(line -> line.contains(code)).findFirst().orElseThrow()))
        .isEqualTo(new CodeReading.Found(ActivationCode.of(code)));
  }

  @Test
  void aSilentMailServerHoldsUpNeitherTheNoticeNorTheCode() throws IOException {
    world.smtp.fallSilent();
    buy();
    eventually().until(() -> world.smtp.ignoredConnections() > 0);

    Placed order = order();
    assertThat(pay(order.no()).body()).isEqualTo("success");
    assertThat(read(order).text("licenseKey")).isNotEmpty();
    assertThat(history(order).text("mails/0/attempts"))
        .as("the sender is still stuck on the first mail")
        .isEqualTo("0");

    world.smtp.recover();
    world.clock.advance(Duration.ofMinutes(2));
    assertThat(awaitMail(email, 2)).hasSize(2);
  }

  @Test
  void aBurstRefusalIsRetriedAndExplained() throws IOException {
    world.smtp.refuse("DATA", "554 DT:SPM 163 too fast");
    Placed order = order();
    pay(order.no());
    eventually().until(() -> history(order).text("mails/0/cause").equals("throttled"));
    assertThat(admin.get("/api/v1/admin/mails").body())
        .contains(order.no(), "lower SMTP_PER_MINUTE", "554 DT:SPM");

    world.smtp.recover();
    world.clock.advance(Duration.ofMinutes(2));

    assertThat(awaitMail(email, 1)).hasSize(1);
  }

  @Test
  void supportCorrectsAnAddressThatBounced() {
    String corrected = email;
    email = email.replace("example.com", "example.con");
    world.smtp.refuse("RCPT TO:<" + email, "550 no such user");
    Placed order = order();
    pay(order.no());
    eventually().until(() -> history(order).text("mails/0/state").equals("undeliverable"));

    admin
        .post(
            "/api/v1/admin/orders/" + order.no() + "/resend",
            Map.of("email", corrected.toUpperCase(Locale.ROOT)))
        .expect(200);

    String code = read(order).text("licenseKey");
    assertThat(awaitMail(corrected, 1).get(0).text()).contains(code);
    http.submit("/recover", Map.of("email", corrected)).expect(200);
    assertThat(awaitMail(corrected, 2)).allMatch(mail -> mail.text().contains(code));
  }

  @Test
  void aCorrectionStopsTheMailThatStillWaitsForTheWrongAddress() {
    world.smtp.refuse("RCPT TO:<" + email, "451 try later");
    Placed order = order();
    pay(order.no());
    eventually().until(() -> history(order).text("mails/0/cause").equals("throttled"));

    admin
        .post("/api/v1/admin/orders/" + order.no() + "/resend", Map.of("email", "right." + email))
        .expect(200);

    assertThat(history(order).text("mails/0/state")).isEqualTo("withdrawn");
  }

  @ParameterizedTest
  @CsvSource({"orders, ''", "licenses, L"})
  void aMailThatWasBeingWrittenDuringACorrectionMissesTheWrongAddress(String kind, String prefix) {
    Placed order = order();
    pay(order.no());
    String topic = prefix + order.no();
    admin
        .post("/api/v1/admin/" + kind + "/" + topic + "/resend", Map.of("email", "right." + email))
        .expect(200);

    // As a background task does that read the address just before the correction.
    MailContent late = new MailContent("Late", "text", "html");
    outbox.enqueue("wrong-" + topic, topic, new Email(email), late);
    outbox.enqueue("right-" + topic, topic, new Email("right." + email), late);

    eventually()
        .until(
            () -> outbox.about(List.of(topic)).stream().map(Mail::state).toList(),
            states -> !states.contains(Mail.State.QUEUED));
    assertThat(mailTo(email)).extracting(Received::subject).doesNotContain("Late");
    assertThat(mailTo("right." + email)).extracting(Received::subject).contains("Late");
  }

  @Test
  void onlyAPaidOrderCanBeSentAgain() {
    Placed order = order();
    String resend = "/api/v1/admin/orders/" + order.no() + "/resend";
    assertThat(admin.post(resend, "{}").outcome()).isEqualTo("409 order_not_paid");
    pay(order.no());
    admin.post(resend, "").expect(200);
    assertThat(awaitMail(email, 2)).hasSize(2);
  }

  @Test
  void recoveryFindsAnySpellingAndRevealsNoCustomer() {
    String plain = email;
    email = " " + plain.toUpperCase(Locale.ROOT).replace('@', '＠').replace('.', '。') + "\u3000";
    String code = buy();

    Reply stranger = http.submit("/recover", Map.of("email", "x" + plain)).expect(200);
    Reply customer = http.submit("/recover", Map.of("email", plain)).expect(200);

    assertThat(stranger.body().replace("x" + plain, plain)).isEqualTo(customer.body());
    assertThat(awaitMail(plain, 2)).allMatch(mail -> mail.text().contains(code));
    assertThat(mailTo("x" + plain)).isEmpty();
  }

  @Test
  void recoveryCannotFloodAMailbox() {
    assertThat(
            IntStream.range(0, 4)
                .map(i -> stranger().submit("/recover", Map.of("email", email)).status()))
        .containsExactly(200, 200, 200, 429);
  }
}
