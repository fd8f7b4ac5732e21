package dev.latchkey.client.internal.license;

import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.client.internal.store.EncryptedStore;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;
import dev.latchkey.protocol.token.InvalidTokenException;
import dev.latchkey.protocol.token.TokenVerifier;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The license on disk. */
public final class LicenseFile {
  private static final String NAME = "license.bin";

  private final EncryptedStore store;
  private final TokenVerifier verifier;

  public LicenseFile(EncryptedStore store, TokenVerifier verifier) {
    this.store = store;
    this.verifier = verifier;
  }

  Optional<StoredLicense> read() throws ProblemException {
    Optional<JsonObject> file = store.read(NAME);
    if (file.isEmpty()) {
      return Optional.empty();
    }
    JsonObject json = file.get();
    try {
      return Optional.of(
          new StoredLicense(
              json.has("code") ? ActivationCode.of(json.text("code")) : null,
              verifier.storedLicense(json.text("token")),
              Instant.ofEpochMilli(json.number("latestSeen")),
              Duration.ofMillis(json.number("skew")),
              lockNamed(json.text("lock"))));
    } catch (InvalidTokenException | IllegalArgumentException e) {
      throw new ProblemException(ProblemCode.FILE_DAMAGED);
    }
  }

  /** Also replaces a damaged file. */
  void replace(StoredLicense license) throws ProblemException {
    ActivationCode code = license.code();
    store.write(
        NAME,
        new JsonBuilder()
            .text("code", code == null ? null : code.text())
            .text("token", license.token().token())
            .number("latestSeen", license.latestSeen().toEpochMilli())
            .number("skew", license.skew().toMillis())
            .text("lock", license.lock().name()));
  }

  /**
   * Changes the license that is there now, if any; an empty result deletes it. Reading under the
   * lock keeps one instance from bringing back what another has deactivated.
   */
  void update(UnaryOperator<Optional<StoredLicense>> change) throws ProblemException {
    store.exclusively(
        () -> {
          Optional<StoredLicense> changed = change.apply(read());
          if (changed.isPresent()) {
            replace(changed.get());
          } else {
            store.delete(NAME);
          }
        });
  }

  // Enum.valueOf would set up reflection on the start-up path.
  private static StoredLicense.Lock lockNamed(String name) throws ProblemException {
    for (StoredLicense.Lock lock : StoredLicense.Lock.values()) {
      if (lock.name().equals(name)) {
        return lock;
      }
    }
    throw new ProblemException(ProblemCode.FILE_NEWER);
  }
}
