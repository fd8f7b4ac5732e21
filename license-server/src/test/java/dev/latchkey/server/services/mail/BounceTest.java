package dev.latchkey.server.services.mail;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.CreditTest;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Which later mail makes up for one that bounced. */
@QuarkusTest
class BounceTest extends CreditTest {
  private static final String WORDS = "/api/v1/admin/mail-words/all/en";

  @AfterEach
  void clearTheWords() {
    admin.put(WORDS, "{}").expect(200);
  }

  @Test
  void theOwnersWordsDoNotMakeTwoMailsTheSame() throws IOException {
    admin.put(WORDS, Map.of("closing", "Our account: 6222-0200-1234-5678")).expect(200);
    world.smtp.refuse("RCPT TO:<" + email, "550 no such user");
    Placed credits = buyCredits(100);
    Placed license = bought(Map.of());
    eventually().until(() -> bounced().size() == 2);
    world.smtp.recover();

    signInByMail(http);
    admin.post("/api/v1/admin/licenses/L" + license.no() + "/resend", Map.of()).expect(200);

    eventually().until(() -> !bounced().contains(license.no()));
    assertThat(mailTo(email)).allMatch(mail -> mail.text().contains("6222-0200"));
    assertThat(bounced()).containsExactly(credits.no());
  }

  private List<String> bounced() {
    return admin
        .get("/api/v1/admin/attention")
        .json()
        .get("mails")
        .valueStream()
        .filter(mail -> mail.get("to").asText().equals(email))
        .map(mail -> mail.get("topic").asText())
        .toList();
  }
}
