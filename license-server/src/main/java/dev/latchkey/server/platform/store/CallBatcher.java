package dev.latchkey.server.platform.store;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/**
 * Lets callers share a round trip to the database, which is most of a small call's cost. A call
 * joins only a trip that has not left, so it sees every earlier write; and there is no timer, so a
 * lone one waits for nothing.
 */
final class CallBatcher<Q, A> {
  private static final int WORTH_A_SECOND_TRIP = 16;

  /**
   * A trip takes no more unless a crowd waits, so that the server has answers to work on while the
   * database has questions.
   */
  private static final int LOAD = 32;

  private static final int MAX_LOAD = 100;

  /** A trip to a frozen server must not keep later calls from the one that replaced it. */
  private static final Duration STUCK = Duration.ofSeconds(1);

  private static final Executor THREADS =
      Executors.newCachedThreadPool(DaemonThreads.named("shared-trip"));

  private final Consumer<List<Call<Q, A>>> trip;
  private final int maxTrips;
  private final Queue<Call<Q, A>> waiting = new ArrayDeque<>();
  private final List<Runner> runners = new ArrayList<>();

  record Call<Q, A>(Q question, CompletableFuture<A> answer) {
    Call(Q question) {
      this(question, new CompletableFuture<>());
    }

    A await() {
      try {
        return answer.join();
      } catch (CompletionException e) {
        throw e.getCause() instanceof RuntimeException cause ? cause : e;
      }
    }
  }

  /** A trip answers each of its calls. What it throws goes to those that it has not answered. */
  CallBatcher(Consumer<List<Call<Q, A>>> trip) {
    this(trip, 2);
  }

  /** With at most {@code maxTrips} under way at once. */
  CallBatcher(Consumer<List<Call<Q, A>>> trip, int maxTrips) {
    this.trip = trip;
    this.maxTrips = maxTrips;
  }

  A ask(Q question) {
    Call<Q, A> call = new Call<>(question);
    join(List.of(call));
    return call.await();
  }

  synchronized void join(List<Call<Q, A>> calls) {
    waiting.addAll(calls);
    runners.removeIf(runner -> System.nanoTime() - runner.leftAt > STUCK.toNanos());
    if (runners.size() < (waiting.size() < WORTH_A_SECOND_TRIP ? 1 : maxTrips)) {
      Runner runner = new Runner();
      THREADS.execute(runner);
      runners.add(runner);
    }
  }

  /** Empty when the runner is done: nobody waits, or another has taken its place. */
  private synchronized List<Call<Q, A>> nextFor(Runner runner) {
    List<Call<Q, A>> calls = new ArrayList<>();
    if (waiting.isEmpty() || !runners.contains(runner)) {
      runners.remove(runner);
      return calls;
    }
    runner.leftAt = System.nanoTime();
    int load = Math.min(MAX_LOAD, Math.max(LOAD, waiting.size() / 4));
    while (calls.size() < load && !waiting.isEmpty()) {
      calls.add(waiting.remove());
    }
    return calls;
  }

  private final class Runner implements Runnable {
    private long leftAt = System.nanoTime();

    @Override
    public void run() {
      while (true) {
        List<Call<Q, A>> calls = nextFor(this);
        if (calls.isEmpty()) {
          return;
        }
        try {
          trip.accept(calls);
        } catch (RuntimeException | Error e) {
          calls.forEach(call -> call.answer().completeExceptionally(e));
        }
      }
    }
  }
}
