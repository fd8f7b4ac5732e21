package dev.latchkey.server.platform.limits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import dev.latchkey.testing.Slow;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** 500 PCs behind one address. */
@Slow
@QuarkusTest
class OfficeTest extends ServerTest {
  @Test
  void activatesASiteLicenseValidatesAndSignsIn() throws Exception {
    String code = issue("{\"seats\": 500}");
    everyPc(pc -> call("activate", code, pc));
    everyPc(pc -> call("validate", code, pc));
    everyPc(
        pc ->
            http.post(
                "/api/v1/sign-in/license",
                Map.of("app", "app", "key", code, "device", Map.of("id", pc))));
  }

  @Test
  void renewsFloatingSeatsWhateverElseItAsks() throws Exception {
    http = http.with("X-Forwarded-For", "198.51.100.44");
    String code = issue("{\"seats\": 500, \"lease\": \"PT1H\"}");
    everyPc(pc -> call("activate", code, pc));
    useUp(Limit.REQUESTS_PER_ADDRESS, "198.51.100.44");
    everyPc(pc -> call("validate", code, pc));
  }

  @Test
  void startsTrialsAndRegisters() throws Exception {
    admin
        .put(
            "/api/v1/admin/products/office",
            """
            {"app": "office", "name": {"en": "Office"}, "prices": {"CNY": "9.90"},
             "license": {"seats": 1, "trial": "P14D"}}""")
        .expect(200);
    Function<String, Map<String, Object>> body =
        pc -> Map.of("app", "office", "device", Map.of("id", email + pc));
    everyPc(pc -> http.post("/api/v1/trials", body.apply(pc)));
    everyPc(pc -> http.post("/api/v1/sign-in/device", body.apply(pc)));
  }

  @Test
  void asksForSignInCodes() throws Exception {
    everyPc(303, pc -> http.submit("/portal/email", Map.of("email", pc + email)));
  }

  @Test
  void keepsItsWalletsWhileOneAppAsksWithoutEnd() {
    Http greedy = seatOn(issue("{\"seats\": 1}"), "greedy", http);
    Http colleague = seatOn(issue("{\"seats\": 1}"), "colleague", http);

    assertThat(
            IntStream.range(0, 9_000)
                .map(i -> greedy.get("/api/v1/accounts/me/wallets").status())
                .anyMatch(status -> status == 429))
        .isTrue();

    IntStream.range(0, 100).forEach(i -> colleague.get("/api/v1/accounts/me/wallets").expect(200));
  }

  private static void everyPc(Function<String, Reply> request) throws Exception {
    everyPc(200, request);
  }

  private static void everyPc(int status, Function<String, Reply> request) throws Exception {
    List<List<Integer>> statuses =
        Machine.race(
            20,
            floor ->
                IntStream.range(0, 25)
                    .mapToObj(desk -> request.apply("pc-" + floor + "-" + desk).status())
                    .toList());
    assertThat(statuses.stream().flatMap(List::stream)).hasSize(500).containsOnly(status);
  }
}
