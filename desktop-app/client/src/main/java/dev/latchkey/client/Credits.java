package dev.latchkey.client;

import dev.latchkey.client.internal.credits.Usage;
import dev.latchkey.protocol.internal.JsonObject;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;

/**
 * One unit of credits, in the {@link Account} that this computer uses. Immutable. The calls wait
 * for the network; an argument outside its stated range throws {@link IllegalArgumentException}.
 */
public final class Credits {
  /** The most that one call may ask for. */
  public static final long MAX_AMOUNT = 1_000_000_000;

  private static final Duration USUAL_HOLD = Duration.ofMinutes(10);
  private static final Duration LONGEST_HOLD = Duration.ofDays(1);

  private final ChangeCoordinator coordinator;
  private final String unit;
  private final long offlineCap;

  Credits(ChangeCoordinator coordinator, String unit, long offlineCap) {
    // It goes into a path and a file's name.
    if (!unit.matches("\\w[\\w.-]{0,63}")) {
      throw new IllegalArgumentException(
          "A unit's id is up to 64 letters, digits, '.', '-' and '_'");
    }
    this.coordinator = coordinator;
    this.unit = unit;
    this.offlineCap = offlineCap;
  }

  public String unit() {
    return unit;
  }

  /**
   * The same credits, but a check, a spend or a hold succeeds while the server is unreachable or
   * failing. Each use is on disk before the call returns, and is reported later exactly once.
   *
   * @param maxCredits how many credits may be unreported on this computer, whatever the balance
   */
  public Credits allowingOffline(long maxCredits) {
    requireWithin("maxCredits", maxCredits, MAX_AMOUNT);
    return new Credits(coordinator, unit, maxCredits);
  }

  /** What the account has, with the unit named for {@code locale}. */
  public Outcome<Balance> balance(Locale locale) {
    return coordinator.askSynced(
        services -> services.online().metering().balance(unit, locale, Credits::balanceIn));
  }

  /** Whether {@code amount} could be spent now. It sets nothing aside. */
  public Outcome<Boolean> check(long amount) {
    requireWithin("amount", amount, MAX_AMOUNT);
    return coordinator.askSynced(
        services -> services.online().metering().check(unit, amount, offlineCap));
  }

  /** Takes {@code amount}, or fails with {@link Problem.Kind#CREDITS_INSUFFICIENT}. */
  public Outcome<Charge> spend(long amount) {
    return spend(amount, UUID.randomUUID().toString());
  }

  /**
   * A spend that is safe to repeat after a failure or a restart.
   *
   * @param key names this one action; up to 200 ASCII characters, without spaces
   */
  public Outcome<Charge> spend(long amount, String key) {
    requireWithin("amount", amount, MAX_AMOUNT);
    if (!key.matches("[!-~]{1,200}")) {
      throw new IllegalArgumentException("A key is up to 200 ASCII characters, without spaces");
    }
    return coordinator.askSynced(
        services ->
            Charge.of(services.online().metering().spend(Usage.of(unit, amount, key), offlineCap)));
  }

  /** Sets {@code amount} aside for ten minutes. */
  public Outcome<Hold> hold(long amount) {
    return hold(amount, USUAL_HOLD);
  }

  /** Sets {@code amount} aside for {@code time}, from a second to a day. */
  public Outcome<Hold> hold(long amount, Duration time) {
    requireWithin("amount", amount, MAX_AMOUNT);
    requireWithin("seconds", time.toSeconds(), LONGEST_HOLD.toSeconds());
    Usage use = Usage.of(unit, amount, UUID.randomUUID().toString());
    return coordinator.askSynced(
        services ->
            new Hold(coordinator, services.online().metering().hold(use, time, offlineCap)));
  }

  /** How many credits were used or held here that the server has not heard of. No network. */
  public long unreported() {
    return coordinator
        .find(services -> Optional.of(services.unreportedUsage().total(unit)))
        .orElse(0L);
  }

  /** The packs of this unit, and buying one. */
  public Shop shop() {
    return new Shop(coordinator, unit);
  }

  private static Balance balanceIn(JsonObject json) {
    return new Balance(
        json.text("name"),
        json.number("available"),
        json.number("held"),
        json.number("free"),
        json.number("purchased"),
        json.number("plan"),
        json.flag("unlimited"),
        json.has("freeRenewsAt") ? Optional.of(json.instant("freeRenewsAt")) : Optional.empty());
  }

  static void requireWithin(String name, long value, long max) {
    if (value < 1 || value > max) {
      throw new IllegalArgumentException(name + " must be from 1 to " + max + ", not " + value);
    }
  }
}
