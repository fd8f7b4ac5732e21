package dev.latchkey.embeddedstore.file;

import de.bwaldvogel.mongo.exception.MongoServerError;
import java.lang.System.Logger.Level;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStoreException;

/**
 * Holds each reply back until every change that its command could have seen is on disk.
 *
 * <p>That covers reads, and writes that matched nothing: "already paid" is as much a promise as
 * "now paid". Commands that wait together share one sync, and with no change there is no sync.
 */
public final class GroupCommit {
  interface Disk {
    /** Writes out all changes. No command is writing meanwhile. */
    void commit();

    /** Returns once the last commit would survive a power cut. */
    void sync();

    /** Lets go of the file and writes nothing more. */
    void abandon();
  }

  /** The name of the error that a stopped store answers, whose cause it has logged. */
  public static final String STOPPED_ERROR = "EmbeddedStoreStopped";

  private static final System.Logger LOG = System.getLogger(GroupCommit.class.getName());
  private static final int INTERNAL_ERROR = 1;
  private static final int OUT_OF_DISK_SPACE = 14031;
  private static final String STOPPED =
      "The embedded store stopped after a failed write. It resumes by itself once its disk has "
          + FileRecovery.ROOM_MEGABYTES
          + " MB of free space.";

  private final Disk disk;
  private final Lock writing = new ReentrantLock(true);
  private final Object turn = new Object();
  private final AtomicLong changes = new AtomicLong();
  private final AtomicBoolean stopped = new AtomicBoolean();
  private volatile long durableChanges;
  private boolean flushing;

  public GroupCommit(Disk disk) {
    this.disk = disk;
  }

  public boolean isStopped() {
    return stopped.get();
  }

  public <T> T read(Supplier<T> command) {
    requireRunning();
    try {
      return command.get();
    } finally {
      awaitDurable(changes.get());
    }
  }

  /** Runs a command that may call {@link #change}, one such command at a time. */
  public <T> T write(Supplier<T> command) {
    writing.lock();
    try {
      requireRunning();
      return command.get();
    } finally {
      long seen = changes.get();
      writing.unlock();
      awaitDurable(seen);
    }
  }

  /** Applies a change that has passed its checks. If it breaks off, it is never committed. */
  public void change(Runnable change) {
    // Counted first, so that a reader who sees the change also sees the count.
    changes.incrementAndGet();
    stopOnFailure(change);
  }

  private void awaitDurable(long seen) {
    if (durableChanges < seen && takeTurnToFlush(seen)) {
      try {
        stopOnFailure(this::flush);
      } finally {
        synchronized (turn) {
          flushing = false;
          turn.notifyAll();
        }
      }
    }
  }

  /** Returns false when another thread's flush has covered {@code seen}. */
  private boolean takeTurnToFlush(long seen) {
    synchronized (turn) {
      while (flushing && durableChanges < seen) {
        try {
          turn.wait();
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new MongoServerError(INTERNAL_ERROR, "InternalError", "Interrupted", e);
        }
      }
      if (durableChanges >= seen) {
        return false;
      }
      flushing = true;
      return true;
    }
  }

  private void flush() {
    long committed;
    writing.lock();
    try {
      requireRunning();
      committed = changes.get();
      disk.commit();
    } finally {
      writing.unlock();
    }
    disk.sync();
    durableChanges = committed;
  }

  // This instance never retries: after a failed sync the system may have dropped the data, yet
  // report the next sync as a success.
  private void stopOnFailure(Runnable step) {
    try {
      step.run();
    } catch (RuntimeException | Error e) {
      if (stopped.compareAndSet(false, true)) {
        if (e instanceof MVStoreException failure
            && failure.getErrorCode() == DataUtils.ERROR_WRITING_FAILED) {
          LOG.log(Level.ERROR, STOPPED + " The disk may be full: " + FileRecovery.rootCause(e));
        } else {
          LOG.log(Level.ERROR, STOPPED, e);
        }
        disk.abandon();
      }
      requireRunning();
    }
  }

  private void requireRunning() {
    if (stopped.get()) {
      throw new MongoServerError(OUT_OF_DISK_SPACE, STOPPED_ERROR, STOPPED);
    }
  }
}
