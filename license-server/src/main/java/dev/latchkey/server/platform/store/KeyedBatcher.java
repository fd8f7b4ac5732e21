package dev.latchkey.server.platform.store;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.latchkey.server.platform.store.CallBatcher.Call;
import java.util.List;
import java.util.function.Function;

/**
 * Serves the callers who want one document together, one batch at a time. They share its read and
 * its write, where they would otherwise make each other start over.
 */
public final class KeyedBatcher<K, Q, A> {
  private final LoadingCache<K, CallBatcher<Q, A>> byKey;

  /** {@code batch} gets questions of one key, and answers them in the same order. */
  public KeyedBatcher(Function<List<Q>, List<A>> batch) {
    byKey =
        Caffeine.newBuilder()
            .weakValues()
            .build(key -> new CallBatcher<>(calls -> answer(calls, batch), 1));
  }

  public A ask(K key, Q question) {
    return byKey.get(key).ask(question);
  }

  private static <Q, A> void answer(List<Call<Q, A>> calls, Function<List<Q>, List<A>> batch) {
    List<A> answers = batch.apply(calls.stream().map(Call::question).toList());
    for (int i = 0; i < calls.size(); i++) {
      calls.get(i).answer().complete(answers.get(i));
    }
  }
}
