package dev.latchkey.server.goods.licenses.issuing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.harness.BuyerTest;
import dev.latchkey.server.harness.Received;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class GiftTest extends BuyerTest {
  private static final String MESSAGE = "<a href=\"x\">生日快乐</a> {0}";

  @Inject LicenseRepository licenses;

  private String friend;

  @BeforeEach
  void chooseFriend() {
    friend = "friend-" + email;
  }

  @Test
  void onlyTheRecipientGetsTheCodeAndTheMessageStaysText() {
    Placed order = gift(Map.of());
    Received given = awaitMail(friend, 1).get(0);
    String code = codeIn(given);

    assertThat(given.text()).contains(email, MESSAGE).doesNotContain(order.no());
    assertThat(Jsoup.parse(given.html()).select("blockquote").text()).isEqualTo(MESSAGE);
    assertThat(awaitMail(email, 1).get(0).text()).contains(friend).doesNotContain(code);
    assertThat(read(order).body()).contains("codeMailed").doesNotContain(code);
    assertThat(page(signIn()).text()).doesNotContain(code);

    email = friend;
    assertThat(page(signIn()).text()).contains(code);
  }

  @Test
  void theCodeReachesNeitherTheBuyersAccountNorTheRecipients() {
    String credits = pack(100, 0);
    bought(Map.of("productId", credits));
    bought(Map.of("productId", credits, "email", friend));
    http = signInByMail(http);
    assertThat(http.get(wallet("me")).expect(200).text("balance")).isEqualTo("100");

    gift(Map.of("accountId", "me"));
    http = stranger();
    email = friend;
    Http app = appWith(codeIn(awaitMailAbout("A gift for you")));

    assertThat(app.get(wallet("me")).expect(200).text("balance")).isEqualTo("0");
  }

  @Test
  void eachAddressIsCorrectedByItselfAndARefundTellsBoth() {
    Placed order = gift(Map.of("quantity", 2, "separateCodes", true));
    String code = codeIn(awaitMail(friend, 1).get(0));
    String license = "/api/v1/admin/licenses/L" + order.no();

    admin
        .post("/api/v1/admin/orders/" + order.no() + "/resend", Map.of("email", "to-" + email))
        .expect(200);
    assertThat(awaitMail("to-" + email, 1).get(0).text()).doesNotContain(code);
    assertThat(licenses.ownedBy(new Email(friend), 9)).hasSize(2);

    admin.post(license + "/resend", Map.of("email", "to-" + friend)).expect(200);
    assertThat(awaitMail("to-" + friend, 1).get(0).text()).contains(code, MESSAGE);
    assertThat(licenses.ownedBy(new Email("to-" + friend), 9)).hasSize(2);
    assertThat(history(order).text("order/email")).isEqualTo("to-" + email);

    refund(order, "{\"reason\": \"asked\"}");
    assertThat(awaitMail("to-" + friend, 2).get(1).text()).contains("no longer works");
    assertThat(awaitMail("to-" + email, 2).get(1).text())
        .contains("2 activation codes no longer work");
  }

  @Test
  void aGiftForNobodyIsRefusedAndNotSoldAsTheBuyersOwn() {
    Map<String, Object> order = new HashMap<>(purchase());
    order.put("gift", Map.of("email", " "));
    assertThat(http.post("/api/v1/orders", order).outcome()).isEqualTo("400 email_invalid");
  }

  @Test
  void aGiftThatCostsNothingCarriesNoMessage() {
    admin.put("/api/v1/admin/coupons/FREE-" + productId, Map.of("percent", 100)).expect(200);

    Reply refused =
        http.post(
            "/api/v1/orders",
            Map.of(
                "productId",
                productId,
                "email",
                email,
                "coupon",
                "FREE-" + productId,
                "gift",
                Map.of("email", friend, "message", MESSAGE)));

    assertThat(refused.expect(400).body()).contains("cannot carry a message");
  }

  private Placed gift(Map<String, ?> more) {
    Map<String, Object> fields = new HashMap<>(more);
    fields.put("gift", Map.of("email", friend, "message", MESSAGE));
    return bought(fields);
  }

  private static String codeIn(Received mail) {
    return Pattern.compile("[0-9A-Z]{4}(-[0-9A-Z]{4}){3}")
        .matcher(mail.text())
        .results()
        .findFirst()
        .orElseThrow()
        .group();
  }
}
