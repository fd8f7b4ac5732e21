package dev.latchkey.server.services.files;

import dev.latchkey.server.platform.work.WorkerRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.jboss.logging.Logger;

/** Clears away the uploads that a crash cut off: at the start, and then every hour. */
@Singleton
final class UnfinishedFileWorker {
  private static final Logger LOG = Logger.getLogger(UnfinishedFileWorker.class);
  private static final Duration GAP = Duration.ofHours(1);

  private final FileStore store;
  private final Clock clock;
  private Instant due = Instant.MIN;

  UnfinishedFileWorker(FileStore store, Clock clock) {
    this.store = store;
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, WorkerRegistry workers) {
    workers.create("unfinished-files", 1).start(this::clearIfDue);
  }

  private boolean clearIfDue() {
    Instant now = clock.instant();
    if (!now.isBefore(due)) {
      due = now.plus(GAP);
      try {
        store.removeUnfinished(now);
      } catch (IOException e) {
        LOG.warnf("The files in %s cannot be listed: %s. Check that store.", store, e.getMessage());
      }
    }
    return false;
  }
}
