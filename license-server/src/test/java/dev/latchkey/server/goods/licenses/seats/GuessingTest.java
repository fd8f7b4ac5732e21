package dev.latchkey.server.goods.licenses.seats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Patience;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

@QuarkusTest
class GuessingTest extends ServerTest {
  @Test
  void aGuesserLearnsNothingMoreWhileNeighboursKeepWorking() {
    String code = issue("{\"seats\": 3}");
    call("activate", code, "neighbour").expect(200);
    Random random = new Random(7);
    for (int i = 0; i < 5; i++) {
      call("activate", ActivationCode.generate(null, random).text(), "guesser").expect(404);
      http.post(
              "/api/verify-license",
              Map.of(
                  "licenseKey",
                  ActivationCode.generate(null, random).text(),
                  "deviceId",
                  "guesser"))
          .expect(404);
    }

    Reply wrong = call("activate", ActivationCode.generate(null, random).text(), "guesser");
    assertThat(wrong.outcome()).isEqualTo("429 rate_limited");
    assertThat(Integer.parseInt(wrong.header("Retry-After"))).isBetween(1, 91);
    assertThat(wrong.json().has("token")).as("a limit is no verdict on a license").isFalse();
    assertThat(call("activate", code, "guesser").outcome()).isEqualTo("429 rate_limited");
    call("validate", code, "neighbour").expect(200);

    world.clock.advance(Duration.ofSeconds(91));
    call("activate", code, "guesser").expect(200);
  }

  @Test
  void theSameWrongCodeCountsOnce() {
    String code = issue("{\"seats\": 3}");
    Random random = new Random(8);
    String wrong = ActivationCode.generate(null, random).text();
    for (int i = 0; i < 30; i++) {
      call("activate", wrong, "typist").expect(404);
    }
    call("activate", code, "colleague").expect(200);

    for (int i = 0; i < 9; i++) {
      call("activate", ActivationCode.generate(null, random).text(), "guesser").expect(404);
    }
    call("activate", code, "guesser").expect(429);
    call("activate", wrong, "typist").expect(429);
  }

  @Test
  void typosThatFailTheCheckAreLimitedButBlockNoCodeThatPassesIt() {
    String code = issue("{\"seats\": 3}");
    for (int i = 0; i < 10; i++) {
      call("activate", "WRONG-CODE-" + i, "pc" + i).expect(404);
    }
    call("activate", "WRONG-CODE-X", "pc").expect(429);
    call("activate", code, "colleague").expect(200);
  }

  @Test
  void guessesSentAtOnceGetNoMoreAnswers() throws Exception {
    List<Integer> statuses =
        Machine.race(
            30,
            i ->
                call("activate", ActivationCode.generate(null, new Random(i)).text(), "pc")
                    .status());
    assertThat(statuses).containsOnly(404, 429).filteredOn(status -> status == 404).hasSize(10);
  }

  @Test
  void anImportedCodeCannotBeGuessedAsATypo() {
    String code = "OLD-SHOP-4711";
    String file = "code,email,product\n" + String.join(",", code, email, productId);
    String imports = "/api/v1/admin/imports";
    String run =
        admin
            .send("POST", imports + "?dryRun=false", "application/octet-stream", file)
            .expect(202)
            .text("id");
    eventually().until(() -> admin.get(imports + "/" + run).text("state"), "finished"::equals);
    for (int i = 0; i < 10; i++) {
      call("activate", "OLD-SHOP-" + i, "guesser").expect(404);
    }
    call("activate", code, "guesser").expect(429);

    http = stranger();
    call("activate", code, "owner").expect(200);
  }

  @Test
  void aLeakedCodeIsLimitedAcrossAddressesButNotForItsOwner() {
    String code = buy();
    call("activate", code, "owner").expect(200);
    await()
        .pollInterval(Duration.ofMillis(1))
        .atMost(Patience.LIMIT)
        .until(
            () -> {
              http = stranger();
              return call("activate", code, "stranger").status() == 429;
            });
    call("validate", code, "owner").expect(200);
  }
}
