package dev.latchkey.server.platform.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.latchkey.server.platform.store.CallBatcher.Call;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class CallBatcherTest {
  private final CompletableFuture<Boolean> thaw = new CompletableFuture<>();
  private final List<List<String>> made = new CopyOnWriteArrayList<>();
  private final CallBatcher<String, String> batcher = new CallBatcher<>(this::echo);

  @AfterEach
  void letGo() {
    thaw.complete(true);
  }

  @Test
  void callsThatArriveDuringATripLeaveTogetherAndGetTheirOwnAnswers() {
    freezeATrip();
    List<Call<String, String>> later = List.of(new Call<>("a"), new Call<>("b"));

    batcher.join(later);
    thaw.complete(true);

    assertThat(later).map(Call::await).containsExactly("a", "b");
    assertThat(made).containsExactly(List.of("frozen"), List.of("a", "b"));
  }

  @Test
  void aTripThatNeverReturnsDoesNotHoldUpLaterCalls() {
    freezeATrip();
    List<Call<String, String>> later = new ArrayList<>();

    // Too few calls for a second trip, so they leave only once the first counts as stuck.
    await()
        .pollInterval(Duration.ofMillis(200))
        .until(
            () -> {
              later.add(new Call<>("later"));
              batcher.join(later.subList(later.size() - 1, later.size()));
              return later.get(0).answer().isDone();
            });

    assertThat(later).map(Call::await).containsOnly("later");
  }

  @Test
  void aCrowdIsAnsweredInTripsOfBoundedSize() {
    List<String> questions = IntStream.range(0, 1_000).mapToObj(Integer::toString).toList();
    List<Call<String, String>> crowd = questions.stream().map(Call<String, String>::new).toList();

    batcher.join(crowd);

    assertThat(crowd).map(Call::await).isEqualTo(questions);
    assertThat(made).allSatisfy(trip -> assertThat(trip).hasSizeLessThanOrEqualTo(100));
  }

  @Test
  void aFailedTripFailsItsCallersAndNoLaterOnes() {
    for (int i = 0; i < 3; i++) {
      assertThatThrownBy(() -> batcher.ask("broken")).isInstanceOf(IllegalStateException.class);
    }
    assertThat(batcher.ask("a")).isEqualTo("a");
  }

  private void freezeATrip() {
    batcher.join(List.of(new Call<>("frozen")));
    await().until(() -> made.size() == 1);
  }

  private void echo(List<Call<String, String>> calls) {
    List<String> questions = calls.stream().map(Call::question).toList();
    made.add(questions);
    if (questions.contains("broken")) {
      throw new IllegalStateException();
    }
    if (questions.contains("frozen")) {
      thaw.join();
    }
    calls.forEach(call -> call.answer().complete(call.question()));
  }
}
