package dev.latchkey.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.latchkey.client.LicenseStatus.State;
import dev.latchkey.client.Problem.Kind;
import dev.latchkey.testing.Patience;
import java.nio.file.Files;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Closes the app while its background thread is asking about a license that was revoked. */
class CloseTest extends ClientFixture {
  private final CompletableFuture<Void> asked = new CompletableFuture<>();
  private final CompletableFuture<Void> mayAnswer = new CompletableFuture<>();

  @BeforeEach
  void holdBackTheRefusal() {
    activated();
    pass(StandInServer.REFRESH_INTERVAL);
    server.intercept(
        request -> {
          asked.complete(null);
          mayAnswer.join();
          return server.refusal(request, 403, "license_revoked");
        });
  }

  @AfterEach
  void letTheServerGo() {
    mayAnswer.complete(null);
  }

  @Test
  void theThreadsLastWriteComesBeforeCloseReturns() throws Exception {
    Latchkey app = startAsking();
    FutureTask<Boolean> fileAfterClose =
        new FutureTask<>(
            () -> {
              app.close();
              return Files.exists(computer.licenseFile());
            });
    Thread closer = new Thread(fileAfterClose);
    closer.start();
    await().until(() -> closer.getState() == Thread.State.TIMED_WAITING || !closer.isAlive());

    mayAnswer.complete(null);

    assertThat(fileAfterClose.get()).isFalse();
  }

  @Test
  void aSlowServerDoesNotHoldUpCloseAndItsAnswerStillCounts() {
    computer.exitPatience = Duration.ofMillis(50);
    Latchkey app = startAsking();
    app.close();
    assertThat(app.isPro()).isTrue();

    mayAnswer.complete(null);

    // Waits for the thread's change, as every change does.
    assertThat(app.sync()).isEmpty();
    assertThat(computer.licenseFile()).doesNotExist();
    assertStatus(app, State.UNLICENSED, Kind.LICENSE_REVOKED);
  }

  @Test
  void aListenerMayCloseFromTheThreadItself() {
    // A thread that waited for itself would outlast this test's patience.
    computer.exitPatience = Patience.LIMIT.multipliedBy(2);
    Latchkey app = startAsking();
    CompletableFuture<Thread> closedOn = new CompletableFuture<>();
    app.addListener(
        status -> {
          app.close();
          closedOn.complete(Thread.currentThread());
        });

    mayAnswer.complete(null);

    await().until(() -> closedOn.isDone() && !closedOn.join().isAlive());
    assertThat(computer.licenseFile()).doesNotExist();
  }

  @Test
  void aListenerMayCloseFromAnotherThreadThatTheThreadIsWaitingFor() {
    computer.exitPatience = Patience.LIMIT.multipliedBy(2);
    Latchkey app = startAsking();
    CompletableFuture<Thread> background = new CompletableFuture<>();
    app.addListener(status -> background.complete(Thread.currentThread()));
    mayAnswer.complete(null);
    await().until(background::isDone);
    server.intercept(request -> null);
    app.addListener(
        status -> {
          if (status.isPro()) {
            await().until(() -> background.join().getState() == Thread.State.WAITING);
            app.close();
          }
        });

    CompletableFuture<?> activation = CompletableFuture.runAsync(() -> app.activate(sale.code()));

    await().until(() -> activation.isDone() && !background.join().isAlive());
    assertThat(app.isPro()).isTrue();
  }

  private Latchkey startAsking() {
    Latchkey app = computer.start();
    await().until(asked::isDone);
    return app;
  }
}
