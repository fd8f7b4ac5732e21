package dev.latchkey.client.internal.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.latchkey.client.internal.problem.ProblemException;
import java.io.IOException;
import java.nio.channels.FileChannel;

/**
 * Lets one thread of one instance at a time choose the account. It is not the store's own lock,
 * because it is held across a request, for which the license must not wait.
 */
public final class AccountLock {
  // A file lock keeps other processes out, but not other threads.
  private static final Object THREADS = new Object();

  /** Must not take this lock again. */
  public interface Work<T> {
    T run() throws ProblemException;
  }

  private AccountLock() {}

  public static <T> T holding(EncryptedStore store, Work<T> work) throws ProblemException {
    synchronized (THREADS) {
      try (FileChannel lock =
          FileChannel.open(store.created().resolve("account.lock"), CREATE, WRITE)) {
        lock.lock();
        return work.run();
      } catch (IOException e) {
        throw store.failure();
      }
    }
  }
}
