package dev.latchkey.client.internal.offline;

import static java.util.Objects.requireNonNull;

import dev.latchkey.client.internal.license.LicenseApi;
import dev.latchkey.client.internal.license.LicenseService;
import dev.latchkey.client.internal.license.ReplyVerifier;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.client.internal.store.EncryptedStore;
import dev.latchkey.client.internal.store.OfflineRequestRepository;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.protocol.OfflineRequest;
import dev.latchkey.protocol.OfflineRequest.Action;
import dev.latchkey.protocol.token.InvalidTokenException;
import dev.latchkey.protocol.token.TokenVerifier;
import java.nio.file.Path;
import java.util.Optional;

/** The rules for requests and licenses that a person carries. One change runs at a time. */
public final class OfflineActivationService {
  private final LicenseService licensing;
  private final LicenseApi server;
  private final TokenVerifier verifier;
  private final ReplyVerifier replyVerifier;
  private final EncryptedStore store;
  private final OfflineRequestRepository requests;

  public OfflineActivationService(
      LicenseService licensing,
      LicenseApi server,
      TokenVerifier verifier,
      ReplyVerifier replyVerifier,
      EncryptedStore store) {
    this.licensing = licensing;
    this.server = server;
    this.verifier = verifier;
    this.replyVerifier = replyVerifier;
    this.store = store;
    this.requests = new OfflineRequestRepository(store);
  }

  /** Asking again for one code gives the same request, whose file may be on its way back. */
  public OfflineRequest requestActivation(ActivationCode code) throws ProblemException {
    Optional<OfflineRequest> pending = requests.pending(Action.ACTIVATE);
    LicenseRequest fresh = server.requestFor(code);
    // On other hardware, the request came along on a cloned disk.
    if (pending.isPresent()
        && pending.get().request().key().equals(code)
        && !isFromOtherMachine(pending.get(), fresh)) {
      return pending.get();
    }
    OfflineRequest request = new OfflineRequest(Action.ACTIVATE, fresh);
    requests.keep(request);
    return request;
  }

  public void importLicense(Path file) throws ProblemException {
    String text = LicenseFileParser.tokenIn(file);
    store.exclusively(
        () -> {
          try {
            Optional<LicenseRequest> asked =
                requests.pending(Action.ACTIVATE).map(OfflineRequest::request);
            if (asked.isEmpty()) {
              // A file for another computer or app deserves the more exact message.
              verifier.storedLicense(text);
              throw new ProblemException(ProblemCode.IMPORT_NOT_REQUESTED);
            }
            licensing.install(
                asked.get().key(),
                replyVerifier.license(text, requireNonNull(asked.get().nonce())));
          } catch (InvalidTokenException e) {
            throw new ProblemException(
                switch (e.reason()) {
                  case WRONG_REQUEST -> ProblemCode.IMPORT_NOT_REQUESTED;
                  case WRONG_DEVICE -> ProblemCode.IMPORT_WRONG_DEVICE;
                  case WRONG_APP -> ProblemCode.IMPORT_WRONG_APP;
                  default -> ProblemCode.IMPORT_DAMAGED;
                });
          }
        });
    licensing.requireInForce();
  }

  /** The request exists only once the license is gone. With no license, the last one again. */
  public OfflineRequest deactivate() throws ProblemException {
    ActivationCode code;
    try {
      code = licensing.heldCode();
    } catch (ProblemException none) {
      return requests.pending(Action.DEACTIVATE).orElseThrow(() -> none);
    }
    OfflineRequest request =
        new OfflineRequest(Action.DEACTIVATE, server.requestFor(code), licensing.heldSince());
    store.requireWritable();
    store.exclusively(
        () -> {
          licensing.remove(code, null);
          requests.keep(request);
        });
    return request;
  }

  private static boolean isFromOtherMachine(OfflineRequest pending, LicenseRequest fresh) {
    return fresh.device().hardware().isOtherMachineThan(pending.request().device().hardware());
  }
}
