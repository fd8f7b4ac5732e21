package dev.latchkey.server.goods.licenses.repository;

import dev.latchkey.server.goods.licenses.rules.LicenseDecision;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.platform.work.Worker;
import dev.latchkey.server.platform.work.WorkerRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;

/**
 * Keeps seats' last-seen times, off the request's path and many in one write. When the database
 * cannot keep up, some are dropped until the device's next contact.
 */
@Singleton
public final class LastSeenWriter {
  private static final Duration PRECISION = Duration.ofHours(1);
  private static final int MAX_WAITING = 500;

  private final BlockingQueue<SeenSeat> waiting = new ArrayBlockingQueue<>(MAX_WAITING);
  private final LicenseRepository licenses;
  private final Worker worker;
  private final Clock clock;

  record SeenSeat(LicenseId license, String seatId) {}

  LastSeenWriter(LicenseRepository licenses, WorkerRegistry workers, Clock clock) {
    this.licenses = licenses;
    this.worker = workers.create("last-seen", 1);
    this.clock = clock;
  }

  void start(@Observes StartupEvent event) {
    worker.start(this::store);
  }

  public void note(LicenseDecision.Seated seated) {
    if (seated.seat().lastSeenAt().plus(PRECISION).isBefore(clock.instant())) {
      waiting.offer(new SeenSeat(seated.license().id(), seated.seat().id()));
      worker.wake();
    }
  }

  private boolean store() {
    List<SeenSeat> batch = new ArrayList<>();
    if (waiting.drainTo(batch) > 0) {
      licenses.markSeen(batch, clock.instant());
    }
    return !batch.isEmpty();
  }
}
