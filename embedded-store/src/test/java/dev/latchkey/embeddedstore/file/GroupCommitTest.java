package dev.latchkey.embeddedstore.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GroupCommitTest {
  private final SlowDisk disk = new SlowDisk();
  private final GroupCommit commits = new GroupCommit(disk);
  private final AtomicInteger stored = new AtomicInteger();

  @Test
  void doesNotTouchTheDiskWithoutAChange() {
    disk.synced.complete(true);
    commits.write(stored::get);
    commits.read(stored::get);
    assertThat(disk.commits).hasValue(0);
  }

  @Test
  void sharesOneSyncAmongTheWritersThatWaited() {
    CompletableFuture<Integer> first = writeUpToTheSync();
    List<CompletableFuture<Integer>> others = Stream.generate(this::write).limit(5).toList();
    await().until(() -> stored.get() == 6);
    assertThat(first).isNotDone();

    disk.synced.complete(true);
    others.forEach(CompletableFuture::join);
    assertThat(disk.commits).hasValue(2);
  }

  @Test
  void failsEveryoneWhoSawAChangeThatWasNotSynced() {
    CompletableFuture<Integer> writer = writeUpToTheSync();
    AtomicInteger looks = new AtomicInteger();
    var reader =
        CompletableFuture.supplyAsync(
            () -> commits.read(looks::incrementAndGet), GroupCommitTest::spawn);
    var idleWriter =
        CompletableFuture.supplyAsync(
            () -> commits.write(looks::incrementAndGet), GroupCommitTest::spawn);
    await().until(() -> looks.get() == 2);

    disk.synced.completeExceptionally(new IllegalStateException("I/O error"));
    for (CompletableFuture<Integer> command : List.of(writer, reader, idleWriter)) {
      assertThatThrownBy(command::join).hasMessageContaining("stopped");
    }
    assertThat(disk.commits).hasValue(1);
  }

  @Test
  void neverCommitsAChangeThatBrokeOff() {
    disk.synced.complete(true);
    Runnable broken =
        () -> {
          throw new OutOfMemoryError();
        };
    assertThatThrownBy(() -> apply(broken)).hasMessageContaining("stopped");
    assertThatThrownBy(() -> apply(stored::incrementAndGet)).hasMessageContaining("stopped");
    assertThat(disk.commits).hasValue(0);
    assertThat(disk.abandoned).isTrue();
  }

  private CompletableFuture<Integer> writeUpToTheSync() {
    CompletableFuture<Integer> writer = write();
    await().until(() -> disk.commits.get() == 1);
    return writer;
  }

  private CompletableFuture<Integer> write() {
    return CompletableFuture.supplyAsync(
        () -> apply(stored::incrementAndGet), GroupCommitTest::spawn);
  }

  private int apply(Runnable change) {
    return commits.write(
        () -> {
          commits.change(change);
          return stored.get();
        });
  }

  private static void spawn(Runnable task) {
    new Thread(task).start();
  }

  private static final class SlowDisk implements GroupCommit.Disk {
    final AtomicInteger commits = new AtomicInteger();
    final CompletableFuture<Boolean> synced = new CompletableFuture<>();
    volatile boolean abandoned;

    @Override
    public void commit() {
      commits.incrementAndGet();
    }

    @Override
    public void sync() {
      synced.join();
    }

    @Override
    public void abandon() {
      abandoned = true;
    }
  }
}
