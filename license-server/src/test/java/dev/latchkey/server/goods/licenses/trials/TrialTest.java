package dev.latchkey.server.goods.licenses.trials;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.protocol.Offers;
import dev.latchkey.protocol.internal.JsonObject;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class TrialTest extends ServerTest {
  private String app;

  @BeforeEach
  void offerATrial() {
    app = "app-of-" + productId;
    admin
        .put(
            "/api/v1/admin/products/" + productId,
            """
        {"app": "%s", "name": {"zh": "专业版", "en": "Pro"}, "prices": {"CNY": "99"},
         "license": {"seats": 2, "features": ["pdf"], "trial": "P14D", "updates": "P1Y"}}"""
                .formatted(app))
        .expect(200);
  }

  @Test
  void aMachineHasOneTrialHoweverOftenItAsksOrIsReinstalled() {
    JsonNode first = trial(app, "system", "uuid:a", "disk:a").expect(200).claims();
    assertThat(first.get("kind").asText()).isEqualTo("trial");
    assertThat(first.get("features")).hasToString("[\"pdf\"]");
    world.clock.advance(Duration.ofDays(13));
    assertThat(
            Stream.of(
                trial(app, "system"),
                trial(app, "reinstalled", "disk:a", "uuid:a"),
                trial(app, "reinstalled")))
        .allSatisfy(
            reply -> assertThat(reply.expect(200).claims().get("exp")).isEqualTo(first.get("exp")));

    world.clock.advance(Duration.ofDays(1));

    Reply ended = trial(app, "again", "uuid:a", "disk:a");
    assertThat(ended.outcome()).isEqualTo("403 trial_ended");
    assertThat(ended.claims().get("exp")).isEqualTo(first.get("exp"));
    trial(app, "neighbour", "uuid:a", "disk:b").expect(200);
    trial(app, "system", "uuid:clone", "disk:clone").expect(200);
  }

  @Test
  void concurrentStartsAreOneTrial() throws Exception {
    assertThat(Set.copyOf(Machine.race(8, i -> trial(app, "pc").expect(200).claims().get("sub"))))
        .hasSize(1);
  }

  @Test
  void anAppLearnsWhatItCanOffer() {
    Offers offers =
        Offers.fromJson(
            JsonObject.parse(
                http.with("Accept-Language", "zh")
                    .get("/api/v1/apps/" + app + "/offers")
                    .body()
                    .getBytes(UTF_8)));
    assertThat(offers.products())
        .containsExactly(
            new Offers.Offer(
                productId,
                "专业版",
                null,
                null,
                "¥99.00",
                List.of("永久有效", "含 1 年更新", "2 台设备"),
                null,
                List.of(),
                new Offers.Choices(1_000, List.of(), true, true)));
    assertThat(offers.methods()).startsWith(new Offers.PayOption("epay", "alipay", "支付宝"));
    assertThat(offers.trialDays()).isEqualTo(14);
    assertThat(trial("no-trial", "pc").outcome()).isEqualTo("404 trial_unavailable");
  }

  private Reply trial(String appId, String deviceId, String... components) {
    return http.post(
        "/api/v1/trials",
        Map.of("app", appId, "device", Map.of("id", deviceId, "components", List.of(components))));
  }
}
