package dev.latchkey.embeddedstore;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Numbers cursors for the whole process. The library's own count starts over when the store
 * resumes, and would hand a reader from before that someone else's result.
 */
final class CursorIds {
  private static final AtomicLong LAST = new AtomicLong();

  private CursorIds() {}

  static long next() {
    return LAST.incrementAndGet();
  }
}
