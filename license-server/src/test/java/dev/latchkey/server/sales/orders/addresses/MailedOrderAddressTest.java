package dev.latchkey.server.sales.orders.addresses;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.CompanyTest;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Correcting an unpaid order about which a mail has been written already. */
@QuarkusTest
class MailedOrderAddressTest extends CompanyTest {
  @ParameterizedTest
  @ValueSource(strings = {"quote", "link"})
  void anOrderWhoseLinkWasMailedKeepsItsAddress(String kind) {
    String no = offered(kind);
    awaitMail(email, 1);

    Reply refused = correct(no).expect(400);

    assertThat(refused.text("field")).isEqualTo("email");
    assertThat(refused.text("detail")).contains(email, "Cancel", "new one");
    assertThat(admin.get(ORDERS + "/" + no).text("order/email")).isEqualTo(email);
  }

  @Test
  void aLinkThatBouncedIsNoObstacle() {
    world.smtp.refuse("RCPT TO:<" + email, "550 no such user");
    String no = offered("link");
    awaitBounce(no);

    correct(no).expect(200);

    admin.post(ORDERS + "/" + no + "/send", Map.of("kind", "link")).expect(200);
    assertThat(awaitMail("right." + email, 1).get(0).text()).contains(no + "?token=");
  }

  @Test
  void oncePaidItIsCorrectedWithAWarningAboutTheLink() {
    String no = offered("link");
    awaitMail(email, 1);
    act(no, "mark-paid", Map.of()).expect(200);

    assertThat(correct(no).expect(200).text("message")).contains("moved", "link", "still opens");
  }

  @Test
  void bankInstructionsFollowTheCorrection() throws IOException {
    world.smtp.refuse("RCPT TO:<" + email, "550 no such user");
    Reply placed =
        http.post(
                "/api/v1/orders", Map.of("productId", productId, "email", email, "gateway", "bank"))
            .expect(201);
    String no = placed.text("orderNo");
    awaitBounce(no);
    world.smtp.recover();

    assertThat(correct(no).expect(200).text("message")).contains("instructions");

    assertThat(awaitMail("right." + email, 1).get(0).text())
        .contains(no, "IBAN DE00 1122")
        .doesNotContain(placed.text("accessToken"));
    admin.post(ORDERS + "/" + no + "/address", Map.of("email", email)).expect(200);
    assertThat(awaitMail(email, 1).get(0).text()).contains("IBAN DE00 1122");
  }

  private String offered(String kind) {
    Map<String, String> price = Map.of("amount", "20", "currency", "CNY");
    String no =
        admin
            .post(ORDERS, Map.of("productId", productId, "email", email, "price", price))
            .expect(201)
            .text("orderNo");
    admin.post(ORDERS + "/" + no + "/send", Map.of("kind", kind)).expect(200);
    return no;
  }

  private void awaitBounce(String no) {
    eventually().until(() -> admin.get(ORDERS + "/" + no).body().contains("undeliverable"));
  }

  private Reply correct(String no) {
    return admin.post(ORDERS + "/" + no + "/address", Map.of("email", "right." + email));
  }
}
