package dev.latchkey.server.platform.limits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.ServerTest;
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
  void renewsFloatingSeats() throws Exception {
    String code = issue("{\"seats\": 500, \"lease\": \"PT1H\"}");
    everyPc(pc -> call("activate", code, pc));
    for (int round = 0; round < 6; round++) {
      everyPc(pc -> call("validate", code, pc));
    }
  }

  @Test
  void startsTrialsAndRegisters() throws Exception {
    product("{\"seats\": 1, \"trial\": \"P14D\"}");
    Function<String, Map<String, Object>> body =
        pc -> Map.of("app", "app", "device", Map.of("id", email + pc));
    everyPc(pc -> http.post("/api/v1/trials", body.apply(pc)));
    everyPc(pc -> http.post("/api/v1/sign-in/device", body.apply(pc)));
  }

  private static void everyPc(Function<String, Reply> request) throws Exception {
    List<List<String>> outcomes =
        Machine.race(
            20,
            floor ->
                IntStream.range(0, 25)
                    .mapToObj(desk -> request.apply("pc-" + floor + "-" + desk).outcome())
                    .toList());
    assertThat(outcomes.stream().flatMap(List::stream)).hasSize(500).containsOnly("200");
  }
}
