package dev.latchkey.embeddedstore.tables;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.h2.mvstore.Page;
import org.jspecify.annotations.Nullable;

/** Visits a map's entries a page at a time. Unlike a cursor, it gets past an unreadable page. */
final class PageWalk<V> {
  private final Deque<Branch<V>> ahead = new ArrayDeque<>();
  private final long size;
  private long entries;
  private boolean searchable = true;

  /** A page, and the range of keys that a search would look for in it. */
  private record Branch<V>(
      Supplier<Page<String, V>> page, @Nullable String from, @Nullable String before) {
    boolean covers(String key) {
      return (from == null || from.compareTo(key) <= 0)
          && (before == null || key.compareTo(before) < 0);
    }
  }

  PageWalk(Page<String, V> root) {
    size = root.getTotalCount();
    ahead.push(new Branch<>(() -> root, null, null));
  }

  /** False once no page is left. */
  boolean visitNextPage(BiConsumer<String, V> visitor) {
    Branch<V> branch = ahead.poll();
    if (branch == null) {
      return false;
    }
    Page<String, V> page;
    try {
      page = branch.page().get();
    } catch (RuntimeException | AssertionError e) {
      searchable = false;
      return true;
    }
    int keys = page.getKeyCount();
    for (int i = 0; i < keys; i++) {
      String key = page.getKey(i);
      searchable &= branch.covers(key) && (i == 0 || page.getKey(i - 1).compareTo(key) < 0);
      if (page.isLeaf()) {
        entries++;
        visitor.accept(key, page.getValue(i));
      }
    }
    for (int i = keys; i >= 0 && !page.isLeaf(); i--) {
      int child = i;
      ahead.push(
          new Branch<>(
              () -> page.getChildPage(child),
              i == 0 ? branch.from() : page.getKey(i - 1),
              i == keys ? branch.before() : page.getKey(i)));
    }
    return true;
  }

  void visitAll(BiConsumer<String, V> visitor) {
    boolean more = true;
    while (more) {
      more = visitNextPage(visitor);
    }
  }

  long entries() {
    return entries;
  }

  /** After the walk: whether a search finds every entry that the map says it has. */
  boolean isSound() {
    return searchable && entries == size;
  }
}
