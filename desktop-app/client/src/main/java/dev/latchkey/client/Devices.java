package dev.latchkey.client;

import dev.latchkey.client.internal.license.LicenseService;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.SeatList;
import org.jspecify.annotations.Nullable;

/**
 * The computers that use one code. It needs the code but no seat, so a buyer can free the seat of a
 * dead computer and then activate. Both calls wait for the network, and change nothing here.
 */
public final class Devices {
  private final ChangeCoordinator coordinator;
  private final @Nullable String code;

  Devices(ChangeCoordinator coordinator, @Nullable String code) {
    this.coordinator = coordinator;
    this.code = code;
  }

  public Outcome<SeatList> list() {
    return coordinator.ask(services -> services.online().server().seats(codeOf(services)));
  }

  /**
   * Frees another computer's seat, which the vendor allows a few times in any 30 days.
   *
   * @param seatId {@link SeatList.Entry#id}
   */
  public Outcome<SeatList> free(String seatId) {
    return coordinator.ask(
        services -> services.online().server().freeSeat(codeOf(services), seatId));
  }

  private ActivationCode codeOf(ClientServices services) throws ProblemException {
    return code == null ? services.online().licensing().heldCode() : LicenseService.codeIn(code);
  }
}
