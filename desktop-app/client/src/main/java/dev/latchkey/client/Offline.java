package dev.latchkey.client;

import dev.latchkey.client.internal.license.LicenseService;
import dev.latchkey.client.internal.store.OfflineRequestRepository;
import dev.latchkey.protocol.OfflineRequest;
import dev.latchkey.protocol.OfflineRequest.Action;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Activation for a computer without a network: a person carries a request to the vendor's page, and
 * a license file back. The calls read the disk and the hardware, so keep them off the UI thread.
 */
public final class Offline {
  private final ChangeCoordinator coordinator;
  private final LatchkeyConfig config;

  Offline(ChangeCoordinator coordinator, LatchkeyConfig config) {
    this.coordinator = coordinator;
    this.config = config;
  }

  /**
   * The same code gives the same ticket until its license is imported; another code replaces it.
   */
  public Outcome<OfflineTicket> requestActivation(String code) {
    return coordinator.change(
        services ->
            ticket(services.online().offline().requestActivation(LicenseService.codeIn(code))));
  }

  /** Accepts the file of up to 256 KB that answers the pending request, once. */
  public Outcome<LicenseStatus> importLicense(Path file) {
    return coordinator.changeStatus(services -> services.online().offline().importLicense(file));
  }

  /**
   * Removes the license at once; the seat is free when the ticket has been submitted. With no
   * license left, gives the last such ticket again.
   */
  public Outcome<OfflineTicket> deactivate() {
    return coordinator.change(services -> ticket(services.online().offline().deactivate()));
  }

  /** The request that still waits for its license file. */
  public Optional<OfflineTicket> pendingActivation() {
    return pending(Action.ACTIVATE);
  }

  /** The last deactivation, until its code is activated here again. */
  public Optional<OfflineTicket> lastDeactivation() {
    return pending(Action.DEACTIVATE);
  }

  private Optional<OfflineTicket> pending(Action action) {
    return coordinator
        .find(services -> new OfflineRequestRepository(services.store()).pending(action))
        .map(this::ticket);
  }

  private OfflineTicket ticket(OfflineRequest request) {
    return new OfflineTicket(request, config);
  }
}
