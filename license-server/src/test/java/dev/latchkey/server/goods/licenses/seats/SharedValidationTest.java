package dev.latchkey.server.goods.licenses.seats;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Validations that arrive together share a query. */
@QuarkusTest
class SharedValidationTest extends ServerTest {
  private static final String VALIDATE = "/api/v1/licenses/validate";
  private static final int CALLERS = 12;

  @Test
  void eachCallerGetsItsOwnLicenseAndSeesARevocationAtOnce() throws Exception {
    List<String> codes = Stream.generate(() -> issue("{\"seats\": 1}")).limit(CALLERS).toList();
    List<String> outcomes =
        Machine.race(
            CALLERS,
            caller -> {
              String code = codes.get(caller);
              String id = call("activate", code, "pc").expect(200).claims().get("sub").asText();
              List<String> seen = new ArrayList<>();
              // Callers get further apart, so each revocation falls among others' validations.
              for (int i = 0; i <= caller; i++) {
                seen.add(call("validate", code, "pc").expect(200).claims().get("sub").asText());
              }
              assertThat(seen).containsOnly(id);
              admin
                  .post("/api/v1/admin/licenses/" + id + "/revoke", Map.of("reason", "leaked"))
                  .expect(200);
              return call("validate", code, "pc").outcome();
            });
    assertThat(outcomes).containsOnly("403 license_revoked");
  }

  @Test
  void theQuickAnswerIsTheSameAsTheRoutes() {
    String code = buy();
    call("activate", code, "pc").expect(200);
    String body =
        "{\"app\": \"%s\", \"key\": \"%s\", \"device\": {\"id\": \"pc\"}}".formatted("app", code);
    Reply quick = http.send("POST", VALIDATE, "application/json", body).expect(200);
    // The quick path leaves other spellings of the type alone.
    Reply usual = http.send("POST", VALIDATE, "application/json;v=1", body).expect(200);

    assertThat(quick.headers().map()).isEqualTo(usual.headers().map());
    assertThat(untimed(quick)).isEqualTo(untimed(usual));
    assertThat(http.send("POST", VALIDATE, "application/json", "{").outcome())
        .isEqualTo("400 invalid_request");
    assertThat(http.send("POST", VALIDATE, "application/json", "").outcome())
        .isEqualTo("400 invalid_request");
  }

  @Test
  void aSeatIsLimitedOnTheQuickPathToo() {
    String code = buy();
    call("activate", code, "pc").expect(200);
    assertThat(Stream.generate(() -> call("validate", code, "pc").outcome()).limit(400))
        .startsWith("200")
        .contains("429 rate_limited");
  }

  private static JsonNode untimed(Reply reply) {
    return ((ObjectNode) reply.claims()).remove(List.of("iat", "refreshAt"));
  }
}
