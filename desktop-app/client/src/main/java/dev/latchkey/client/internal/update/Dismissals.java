package dev.latchkey.client.internal.update;

import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.client.internal.store.EncryptedStore;
import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.release.Version;
import java.time.Clock;
import java.time.Duration;

/** The version that the user last put off or skipped. */
public final class Dismissals {
  private static final String NAME = "updates.bin";
  private static final Duration LATER = Duration.ofHours(20);

  private final EncryptedStore store;
  private final Clock clock;

  public Dismissals(EncryptedStore store, Clock clock) {
    this.store = store;
    this.clock = clock;
  }

  public void hide(Version version, boolean forGood) throws ProblemException {
    store.write(
        NAME,
        new JsonBuilder()
            .text("version", version.canonical())
            .number("at", forGood ? null : Long.valueOf(clock.instant().getEpochSecond())));
  }

  public boolean hides(Version version) {
    try {
      return store
          .readIfIntact(NAME)
          .filter(json -> version.canonical().equals(json.optionalText("version")))
          .filter(
              json ->
                  !json.has("at")
                      || Math.abs(clock.instant().getEpochSecond() - json.number("at"))
                          < LATER.toSeconds())
          .isPresent();
    } catch (ProblemException unreadable) {
      return false;
    }
  }
}
