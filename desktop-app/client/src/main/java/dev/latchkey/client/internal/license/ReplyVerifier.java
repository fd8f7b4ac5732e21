package dev.latchkey.client.internal.license;

import static java.lang.System.Logger.Level.WARNING;

import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.client.internal.store.EncryptedStore;
import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.protocol.token.InvalidTokenException;
import dev.latchkey.protocol.token.LicenseClaims;
import dev.latchkey.protocol.token.RefusalClaims;
import dev.latchkey.protocol.token.ServerKey;
import dev.latchkey.protocol.token.TokenVerifier;
import dev.latchkey.protocol.token.UpdateClaims;
import dev.latchkey.protocol.token.Verified;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * Verifies answers as they arrive, and remembers the newest key so as to refuse retired ones. The
 * computer's owner can write that file, so it only ever narrows what the built-in key allows.
 */
public final class ReplyVerifier {
  private static final String NAME = "keys.bin";

  private final ServerKey builtIn;
  private final TokenVerifier verifier;
  private final EncryptedStore store;
  private final Clock clock;

  public ReplyVerifier(
      ServerKey builtIn, TokenVerifier verifier, EncryptedStore store, Clock clock) {
    this.builtIn = builtIn;
    this.verifier = verifier;
    this.store = store;
    this.clock = clock;
  }

  public Verified<LicenseClaims> license(String token, String nonce)
      throws InvalidTokenException, ProblemException {
    Verified<LicenseClaims> license = verifier.license(token, nonce);
    admit(license, license.claims().validity().issuedAt());
    return license;
  }

  Verified<RefusalClaims> refusal(String token, LicenseRequest request)
      throws InvalidTokenException, ProblemException {
    Verified<RefusalClaims> refusal = verifier.refusal(token, request);
    admit(refusal, refusal.claims().issuedAt());
    return refusal;
  }

  public Verified<UpdateClaims> update(String token, String nonce)
      throws InvalidTokenException, ProblemException {
    Verified<UpdateClaims> update = verifier.update(token, nonce);
    admit(update, update.claims().issuedAt());
    return update;
  }

  private void admit(Verified<?> answer, Instant signedAt) throws ProblemException {
    KeyHistory shown = KeyHistory.of(builtIn, answer.endorsements(), signedAt, clock.instant());
    KeyHistory known = known();
    if (!known.admits(shown)) {
      throw new ProblemException(ProblemCode.RETIRED_KEY);
    }
    if (shown.isLaterThan(known)) {
      remember(shown);
    }
  }

  private void remember(KeyHistory shown) {
    try {
      store.exclusively(
          () -> {
            // Another instance may have got further meanwhile.
            if (shown.isLaterThan(known())) {
              store.write(NAME, shown.toJson());
            }
          });
    } catch (ProblemException e) {
      // A full or read-only disk must not lock a buyer out.
      System.getLogger(ReplyVerifier.class.getName()).log(WARNING, e.problem().toString());
    }
  }

  // A build with another key starts afresh.
  private KeyHistory known() {
    return read()
        .filter(seen -> seen.startsFrom(builtIn))
        .orElseGet(() -> new KeyHistory(List.of(), builtIn, clock.instant()));
  }

  private Optional<KeyHistory> read() {
    try {
      return store.read(NAME).map(KeyHistory::fromJson);
    } catch (ProblemException | IllegalArgumentException unusable) {
      // The next answer of the real server writes it again.
      return Optional.empty();
    }
  }
}
