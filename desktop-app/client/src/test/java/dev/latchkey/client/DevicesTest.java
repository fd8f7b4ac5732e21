package dev.latchkey.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.client.Problem.Kind;
import dev.latchkey.protocol.SeatList;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class DevicesTest extends ClientFixture {
  @Test
  void aBuyerWhoseComputerIsDeadFreesItsSeatWithTheCodeAlone() {
    sale.devices.add("dead");
    Latchkey app = computer.open();
    assertFails(app.activate(sale.code()), Kind.SEATS_EXHAUSTED);
    assertFails(app.devices().list(), Kind.NO_LICENSE);

    Devices devices = app.devices("Code: " + sale.code());
    SeatList.Entry old = assertSucceeds(devices.list()).devices().get(0);
    assertThat(assertSucceeds(devices.free(old.id())).devices()).isEmpty();

    assertSucceeds(app.activate(sale.code()));
    assertThat(assertSucceeds(app.devices().list()).devices())
        .singleElement()
        .matches(SeatList.Entry::current);
  }

  @Test
  void noRefusalOnTheseRoutesTouchesTheLicense() {
    Latchkey app = activated();
    assertFails(app.devices().free("absent"), Kind.SEAT_UNKNOWN);
    sale.releasesLeft = 0;
    assertThat(
            assertFails(app.devices().free("any"), Kind.RELEASE_LIMIT_REACHED).message(Locale.US))
        .containsPattern("You can free another from 2026-0(3-31|4-01)");
    server.intercept(request -> server.refusal(request, 404, "code_unknown"));
    assertFails(app.devices().list(), Kind.CODE_UNKNOWN);
    assertThat(computer.open().isPro()).isTrue();
  }
}
