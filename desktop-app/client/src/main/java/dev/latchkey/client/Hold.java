package dev.latchkey.client;

import dev.latchkey.client.internal.credits.ChargeResult;
import dev.latchkey.client.internal.credits.Usage;
import dev.latchkey.client.internal.problem.ProblemCode;
import org.jspecify.annotations.Nullable;

/**
 * Credits set aside for work that may fail. It ends once; a repeat of the call that ended it gives
 * the same answer, and a call that failed may be made again. Left open, it lapses and costs
 * nothing.
 */
public final class Hold implements AutoCloseable {
  private final ChangeCoordinator coordinator;
  private final Usage use;
  private long endedWith;
  private @Nullable Outcome<Charge> ending;

  Hold(ChangeCoordinator coordinator, Usage use) {
    this.coordinator = coordinator;
    this.use = use;
  }

  /**
   * Charges all of it. If the server cannot be reached, that is kept on disk and reported later.
   */
  public Outcome<Charge> commit() {
    return commit(use.amount());
  }

  /** Charges {@code amount}, from 1 to what was held, and gives back the rest. */
  public Outcome<Charge> commit(long amount) {
    Credits.requireWithin("amount", amount, use.amount());
    return end(amount, services -> services.online().metering().commit(use, amount));
  }

  /** Gives everything back. */
  public Outcome<Charge> release() {
    return end(0, services -> services.online().metering().release(use));
  }

  /** Releases it unless it has ended. */
  @Override
  public void close() {
    release();
  }

  private synchronized Outcome<Charge> end(
      long amount, ChangeCoordinator.Request<ChargeResult> request) {
    if (ending != null) {
      return amount == endedWith ? ending : LocalizedProblem.failure(ProblemCode.HOLD_ENDED.with());
    }
    Outcome<Charge> outcome = coordinator.askSynced(services -> Charge.of(request.run(services)));
    if (outcome instanceof Outcome.Success) {
      ending = outcome;
      endedWith = amount;
    }
    return outcome;
  }
}
