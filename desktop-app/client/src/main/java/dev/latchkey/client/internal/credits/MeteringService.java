package dev.latchkey.client.internal.credits;

import static java.lang.System.Logger.Level.WARNING;
import static java.util.Objects.requireNonNull;

import dev.latchkey.client.internal.account.AccountService;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.protocol.internal.JsonObject;
import java.time.Clock;
import java.time.Duration;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/**
 * What an action costs, and what happens when the server cannot say. A {@code cap} is how many
 * credits may go unreported; with 0 an outage is a failure.
 */
public final class MeteringService {
  private final AccountService accounts;
  private final WalletApi wallets;
  private final UnreportedUsageRepository unreported;
  private final Clock clock;

  public MeteringService(
      AccountService accounts,
      WalletApi wallets,
      UnreportedUsageRepository unreported,
      Clock clock) {
    this.accounts = accounts;
    this.wallets = wallets;
    this.unreported = unreported;
    this.clock = clock;
  }

  public <T> T balance(String unit, Locale locale, Function<JsonObject, T> reader)
      throws ProblemException {
    return afterReporting(token -> wallets.balance(token, unit, locale, reader));
  }

  public boolean check(String unit, long amount, long cap) throws ProblemException {
    try {
      return afterReporting(token -> wallets.check(token, unit, amount));
    } catch (ProblemException e) {
      requireOutage(e, cap > 0);
      if (!unreported.hasRoomFor(unit, amount, cap)) {
        throw new ProblemException(ProblemCode.OFFLINE_LIMIT_REACHED);
      }
      return true;
    }
  }

  public ChargeResult spend(Usage use, long cap) throws ProblemException {
    AtomicReference<Usage> attempt = new AtomicReference<>(use);
    try {
      return afterReporting(
          token -> {
            attempt.set(use.sentWith(token));
            return wallets.spend(token, use, false);
          });
    } catch (ProblemException e) {
      requireOutage(e, cap > 0);
      unreported.admit(requireNonNull(attempt.get()), cap);
      return deferredCharge(use.amount());
    }
  }

  public Usage hold(Usage use, Duration time, long cap) throws ProblemException {
    try {
      return afterReporting(token -> wallets.hold(token, use, time));
    } catch (ProblemException e) {
      requireOutage(e, cap > 0);
      Usage offline = use.heldOfflineUntil(clock.instant().plus(time));
      unreported.admit(offline, cap);
      return offline;
    }
  }

  /** The hold was the yes, so an outage only puts the charge off. */
  public ChargeResult commit(Usage held, long amount) throws ProblemException {
    Usage use = held.owing(amount);
    if (use.holdId() != null) {
      try {
        return accounts.withToken(use.token(), token -> wallets.commit(token, use));
      } catch (ProblemException e) {
        requireOutage(e, true);
      }
    }
    unreported.put(use);
    return deferredCharge(amount);
  }

  public ChargeResult release(Usage held) throws ProblemException {
    if (held.holdId() != null) {
      return accounts.withToken(held.token(), token -> wallets.release(token, held));
    }
    unreported.remove(held);
    return deferredCharge(0);
  }

  /** Comes before whatever may change the account, so that a use reaches the one that made it. */
  public void report() throws ProblemException {
    for (Usage use : unreported.owed()) {
      try {
        accounts.withToken(use.token(), token -> report(token, use));
      } catch (ProblemException e) {
        if (e.code() == ProblemCode.REFUSED) {
          System.getLogger(MeteringService.class.getName())
              .log(WARNING, "A use stays unreported: " + e.problem());
          continue;
        }
        e.rethrowUnless(ProblemCode.KEY_REUSED);
      }
      unreported.remove(use);
    }
  }

  private ChargeResult report(String token, Usage use) throws ProblemException {
    if (!token.equals(use.token())) {
      unreported.put(use.sentWith(token));
    }
    if (use.holdId() == null) {
      return wallets.spend(token, use, true);
    }
    try {
      return wallets.commit(token, use);
    } catch (ProblemException e) {
      e.rethrowUnless(ProblemCode.HOLD_ENDED);
      return wallets.spendInPlaceOfHold(token, use);
    }
  }

  private <T> T afterReporting(AccountService.Call<String, T> call) throws ProblemException {
    report();
    return accounts.withToken(null, call);
  }

  private static void requireOutage(ProblemException e, boolean tolerated) throws ProblemException {
    if (!tolerated || !e.isOutage()) {
      throw e;
    }
  }

  private static ChargeResult deferredCharge(long amount) {
    return new ChargeResult(amount, OptionalLong.empty());
  }
}
