package dev.latchkey.client;

import dev.latchkey.client.internal.update.UpdateService;
import dev.latchkey.protocol.token.UpdateClaims;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * New versions of the app. It needs to know its own {@link LatchkeyConfig#version}. Whatever
 * returns an {@link Outcome} waits for the network or the disk.
 */
public final class Updates {
  private static final Duration INTERVAL = Duration.ofDays(1);
  private static final Duration RETRY = Duration.ofHours(1);

  private final ChangeCoordinator coordinator;
  private final Clock clock;
  private final Runnable wakeBackground;
  private final Map<Consumer<? super UpdateCheck>, Locale> listeners = new ConcurrentHashMap<>();
  private final AtomicReference<@Nullable LastCheck> last = new AtomicReference<>();

  /** It holds for a while, and only for the license that it was made with. */
  private record LastCheck(Instant at, Duration holdsFor, List<Object> license) {}

  Updates(ChangeCoordinator coordinator, Clock clock, Runnable wakeBackground) {
    this.coordinator = coordinator;
    this.clock = clock;
    this.wakeBackground = wakeBackground;
  }

  /**
   * Asks the server now. An answer that offers what the vendor did not sign, or what is not newer,
   * is a failure.
   *
   * @param locale the language of the notes
   */
  public Outcome<UpdateCheck> check(Locale locale) {
    return coordinator.askSynced(
        services -> {
          UpdateService service = services.online().updates();
          UpdateClaims answer = service.check(locale);
          if (answer.release() != null && !service.isCovered(answer.release())) {
            // The server knows of a renewal that this computer has yet to hear of.
            coordinator.changeStatus(synced -> synced.online().licensing().refresh());
          }
          return new UpdateCheck(coordinator, service, answer, locale);
        });
  }

  /**
   * After {@link Latchkey#start}, has the background thread check now, every day, and when the
   * license changes. Without a listener, it never checks. Failures are silent, and retried.
   */
  public void addListener(Locale locale, Consumer<? super UpdateCheck> listener) {
    listeners.put(listener, locale);
    last.set(null);
    wakeBackground.run();
  }

  public void removeListener(Consumer<? super UpdateCheck> listener) {
    listeners.remove(listener);
  }

  void forgetListeners() {
    listeners.clear();
  }

  void checkIfDue() {
    LastCheck before = last.get();
    if (listeners.isEmpty() || (before != null && holds(before))) {
      return;
    }
    LastCheck current = new LastCheck(clock.instant(), INTERVAL, license());
    last.set(current);
    for (Locale locale : Set.copyOf(listeners.values())) {
      Outcome<UpdateCheck> outcome = check(locale);
      if (outcome instanceof Outcome.Success<UpdateCheck> found) {
        listeners.forEach(
            (listener, language) -> {
              if (language.equals(locale)) {
                listener.accept(found.value());
              }
            });
      } else if (outcome instanceof Outcome.Failure<UpdateCheck> failed) {
        Duration asked = failed.problem().retryAfter().orElse(RETRY);
        Duration wait = asked.compareTo(RETRY) > 0 ? asked : RETRY;
        last.compareAndSet(current, new LastCheck(current.at(), wait, current.license()));
      }
    }
  }

  private boolean holds(LastCheck check) {
    return check.license().equals(license())
        && Duration.between(check.at(), clock.instant()).abs().compareTo(check.holdsFor()) < 0;
  }

  private List<Object> license() {
    return coordinator
        .status()
        .license()
        .map(it -> List.<Object>of(it.id(), it.validThrough(), it.updatesThrough()))
        .orElse(List.of());
  }
}
