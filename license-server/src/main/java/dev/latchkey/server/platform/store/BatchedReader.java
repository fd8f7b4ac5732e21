package dev.latchkey.server.platform.store;

import com.mongodb.MongoException;
import com.mongodb.client.MongoCollection;
import dev.latchkey.server.platform.store.CallBatcher.Call;
import io.vertx.core.Context;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Lets look-ups by one unique field share a query. Each is as fresh as a query of its own. */
public final class BatchedReader<K, T> {
  private final MongoCollection<T> collection;
  private final String field;
  private final Function<T, K> keyOf;
  private final CallBatcher<K, Optional<T>> batcher = new CallBatcher<>(this::answer);

  @SuppressWarnings("ThreadLocalUsage") // Instances last as long as the server.
  private final ThreadLocal<List<Call<K, Optional<T>>>> thisTurn =
      ThreadLocal.withInitial(ArrayList::new);

  public BatchedReader(MongoCollection<T> collection, String field, Function<T, K> keyOf) {
    this.collection = collection;
    this.field = field;
    this.keyOf = keyOf;
  }

  public Optional<T> get(K key) {
    return batcher.ask(key);
  }

  public Optional<T> firstOf(List<K> keys) {
    List<Call<K, Optional<T>>> calls = keys.stream().map(Call<K, Optional<T>>::new).toList();
    batcher.join(calls);
    return calls.stream().flatMap(call -> call.await().stream()).findFirst();
  }

  /**
   * For an event loop, where it also completes. The look-ups of requests that the loop already has
   * in hand go out together, as soon as it has been through them.
   *
   * @param use must not block. It runs on the trip's thread, for one answer after another, which
   *     costs less than between the loop's writes.
   */
  public <R> Future<R> find(K key, Context loop, Function<Optional<T>, R> use) {
    Call<K, Optional<T>> call = new Call<>(key);
    List<Call<K, Optional<T>>> turn = thisTurn.get();
    turn.add(call);
    if (turn.size() == 1) {
      loop.runOnContext(
          ignored -> {
            batcher.join(turn);
            turn.clear();
          });
    }
    return Future.fromCompletionStage(call.answer().thenApply(use), loop);
  }

  private void answer(List<Call<K, Optional<T>>> calls) {
    Map<K, T> found = new HashMap<>();
    try {
      BulkOperations.find(collection, field, calls.stream().map(Call::question).toList())
          .forEach(document -> found.put(keyOf.apply(document), document));
    } catch (RuntimeException e) {
      if (e instanceof MongoException || calls.size() == 1) {
        calls.forEach(call -> call.answer().completeExceptionally(e));
      } else {
        // A document that cannot be read fails only those who asked for it.
        calls.forEach(call -> answer(List.of(call)));
      }
      return;
    }
    calls.forEach(call -> call.answer().complete(Optional.ofNullable(found.get(call.question()))));
  }
}
