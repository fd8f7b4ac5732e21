package dev.latchkey.client.internal.store;

import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.OfflineRequest;
import dev.latchkey.protocol.OfflineRequest.Action;
import dev.latchkey.protocol.internal.JsonBuilder;
import java.util.Optional;

/** The latest offline request of each kind, kept across restarts. */
public final class OfflineRequestRepository {
  private final EncryptedStore store;

  public OfflineRequestRepository(EncryptedStore store) {
    this.store = store;
  }

  public Optional<OfflineRequest> pending(Action action) throws ProblemException {
    return store
        .readIfIntact(fileOf(action))
        .map(json -> json.optionalText("request"))
        .flatMap(OfflineRequest::find);
  }

  public void keep(OfflineRequest request) throws ProblemException {
    store.write(fileOf(request.action()), new JsonBuilder().text("request", request.text()));
  }

  /**
   * For when {@code code} was activated or deactivated here. A license file for an earlier request
   * would then unlock without a seat, and an earlier deactivation would free the new seat.
   */
  public void forget(ActivationCode code) throws ProblemException {
    for (Action action : Action.values()) {
      if (pending(action).filter(it -> it.request().key().equals(code)).isPresent()) {
        store.delete(fileOf(action));
      }
    }
  }

  private static String fileOf(Action action) {
    return action == Action.ACTIVATE ? "offline-activation.bin" : "offline-deactivation.bin";
  }
}
