package dev.latchkey.server.goods.licenses.seats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.protocol.SeatList;
import dev.latchkey.protocol.internal.JsonObject;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class DevicesTest extends ServerTest {
  private static final String[] LAPTOP = {"uuid:a", "board:a", "disk:a", "mac:a"};
  private static final String[] OTHER = {"uuid:b", "board:b", "disk:b", "mac:b"};

  @Test
  void oneMachineHasOneSeatUnderAnySystem() {
    String code = buy();
    call("activate", code, "old-system", LAPTOP).expect(200);
    call("activate", code, "new-system", "uuid:a", "board:a", "disk:new", "mac:a").expect(200);
    assertThat(call("validate", code, "old-system", LAPTOP).status())
        .as("a dual boot")
        .isEqualTo(200);
    assertThat(call("activate", code, "another", OTHER).outcome()).isEqualTo("409 seats_exhausted");
  }

  @Test
  void aClonedDiskNeedsASeatOfItsOwnAndCannotFreeTheOriginals() {
    String code = issue("{\"seats\": 2}");
    call("activate", code, "image", LAPTOP).expect(200);
    assertThat(call("validate", code, "image", OTHER).outcome())
        .isEqualTo("403 device_not_activated");
    call("activate", code, "image", OTHER).expect(200);
    assertThat(call("activate", code, "image", "uuid:c", "board:c").outcome())
        .isEqualTo("409 seats_exhausted");
    call("deactivate", code, "image", OTHER).expect(200);
    call("validate", code, "image", LAPTOP).expect(200);
  }

  @Test
  void partsCanBeReplacedOneByOneOrBeUnreadable() {
    String code = buy();
    call("activate", code, "pc", "disk:1", "mac:1").expect(200);
    call("validate", code, "pc", "disk:2", "mac:1").expect(200);
    call("validate", code, "pc", "disk:2", "mac:2").expect(200);
    assertThat(call("validate", code, "pc").claims().get("components"))
        .hasToString("[\"disk:2\",\"mac:2\"]");
  }

  @Test
  void aDeadComputersSeatIsFreedThreeTimesIn30Days() {
    String code = buy();
    call("activate", code, "pc0").expect(200);
    for (int i = 1; i <= 3; i++) {
      assertThat(freeTheSeat(code, "pc" + i).expect(200).text("releasesLeft"))
          .isEqualTo(Integer.toString(3 - i));
      assertThat(call("validate", code, "pc" + (i - 1)).outcome())
          .isEqualTo("403 device_not_activated");
      call("activate", code, "pc" + i).expect(200);
    }
    assertThat(freeTheSeat(code, "pc4").outcome()).isEqualTo("409 release_limit_reached");
    assertThat(freeTheSeat(code, "pc3").outcome()).as("its own").isEqualTo("400 seat_unknown");
    Reply reply = call("devices", code, "pc3");
    SeatList list = SeatList.fromJson(JsonObject.parse(reply.body().getBytes(UTF_8)));
    assertThat(list.devices()).singleElement().matches(SeatList.Entry::current);
    assertThat(reply.body()).as("a device id would let anyone deactivate it").doesNotContain("pc3");

    world.clock.advance(Duration.between(world.clock.instant(), list.nextReleaseAt()));

    freeTheSeat(code, "pc4").expect(200);
  }

  @Test
  void aFloatingSeatIsKeptByHeartbeatAndFreedByExitOrSilence() {
    String code = issue("{\"seats\": 1, \"lease\": \"PT15M\"}");
    JsonNode lease = call("activate", code, "a").claims();
    assertThat(lease.get("kind").asText()).isEqualTo("floating");
    assertThat(lease.get("exp").asLong() - lease.get("iat").asLong()).isBetween(890L, 900L);
    assertThat(lease.get("refreshAt").asLong() - lease.get("iat").asLong()).isBetween(290L, 300L);
    for (int beat = 0; beat < 2; beat++) {
      world.clock.advance(Duration.ofMinutes(14));
      assertThat(call("activate", code, "b").outcome()).isEqualTo("409 seats_exhausted");
      call("validate", code, "a").expect(200);
    }

    world.clock.advance(Duration.ofMinutes(15));
    call("activate", code, "b").expect(200);
    assertThat(call("validate", code, "a").outcome()).isEqualTo("409 seats_exhausted");

    call("deactivate", code, "b").expect(200);
    call("validate", code, "a").expect(200);
  }

  @Test
  void lapsedLeasesGoToAsManyAsThereAreSeats() throws Exception {
    String code = issue("{\"seats\": 3, \"lease\": \"PT1H\"}");
    IntStream.range(0, 3).forEach(i -> call("activate", code, "pc" + i).expect(200));
    world.clock.advance(Duration.ofHours(1));
    assertThat(Machine.race(20, i -> call("validate", code, "pc" + i).status()))
        .filteredOn(status -> status == 200)
        .hasSize(3);
  }

  private Reply freeTheSeat(String code, String caller) {
    String seatId = call("devices", code, caller).expect(200).text("devices/0/id");
    return http.post(
        "/api/v1/licenses/devices/free",
        Map.of("app", "app", "key", code, "device", Map.of("id", caller), "seatId", seatId));
  }
}
