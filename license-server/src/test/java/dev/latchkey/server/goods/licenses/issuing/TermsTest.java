package dev.latchkey.server.goods.licenses.issuing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.protocol.token.Validity;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.Test;

@QuarkusTest
class TermsTest extends ServerTest {
  @Test
  void aTermIsFollowedByItsGracePeriod() {
    String code = issue("{\"seats\": 1, \"term\": \"P1M\", \"grace\": \"P7D\"}");
    JsonNode claims = call("activate", code, "pc").claims();
    LocalDate lastDay = LocalDate.parse(claims.get("validThrough").asText());
    assertThat(claims.get("graceThrough").asText()).isEqualTo(lastDay.plusDays(7).toString());
    Instant end = Validity.endOf(lastDay.plusDays(7));
    assertThat(claims.get("exp").asLong()).isEqualTo(end.getEpochSecond());

    world.clock.advance(Duration.between(world.clock.instant(), end).minusMinutes(1));
    call("validate", code, "pc").expect(200);
    world.clock.advance(Duration.ofMinutes(1));
    assertThat(call("validate", code, "pc").outcome()).isEqualTo("403 license_expired");
  }

  @Test
  void aLicenseOutlivesItsUpdates() {
    String code = issue("{\"seats\": 1, \"updates\": \"P10D\"}");
    String through = call("activate", code, "pc").claims().get("updatesThrough").asText();
    world.clock.advance(Duration.ofDays(20));
    JsonNode later = call("validate", code, "pc").expect(200).claims();
    assertThat(later.get("updatesThrough").asText()).isEqualTo(through);
    assertThat(later.has("exp")).isFalse();
  }

  @Test
  void anOfflineLimitEndsTheTokenAndNotTheLicense() {
    String code = issue("{\"seats\": 1, \"offlineLimit\": \"P30D\"}");
    call("activate", code, "pc").expect(200);
    world.clock.advance(Duration.ofDays(40));
    JsonNode claims = call("validate", code, "pc").expect(200).claims();
    assertThat(claims.get("exp").asLong() - claims.get("iat").asLong())
        .isEqualTo(Duration.ofDays(30).toSeconds());
    http.post("/api/activate-license", Map.of("licenseKey", code, "deviceId", "pc")).expect(400);
  }

  @Test
  void aRevocationShowsInTheNextValidationAndIsSigned() {
    String code = buy();
    String id = call("activate", code, "pc").claims().get("sub").asText();
    admin.post("/api/v1/admin/licenses/" + id + "/revoke", Map.of("reason", "chargeback"));
    Reply refused = call("validate", code, "pc");
    assertThat(refused.outcome()).isEqualTo("403 license_revoked");
    assertThat(refused.claims().get("code").asText()).isEqualTo("license_revoked");
  }
}
