package dev.latchkey.server.ui.portal;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One page of a long list.
 *
 * @param items those on it
 * @param previous the path of the page before, if there is one
 * @param next likewise
 */
public record Slice<T>(List<T> items, @Nullable String previous, @Nullable String next) {
  static final int SIZE = 50;

  /** Pages count from 1. One past the end, as after freeing its last seat, is the last. */
  static <T> Slice<T> of(List<T> all, int asked, String path) {
    int page = Math.max(1, Math.min(asked, (all.size() + SIZE - 1) / SIZE));
    return startingAt(all.subList((page - 1) * SIZE, all.size()), page, path);
  }

  /** {@code rest} begins with this page's first item, and goes past its last if there are more. */
  static <T> Slice<T> startingAt(List<T> rest, int page, String path) {
    String start = path + (path.contains("?") ? "&" : "?") + "page=";
    return new Slice<>(
        rest.stream().limit(SIZE).toList(),
        page > 1 ? start + (page - 1) : null,
        rest.size() > SIZE ? start + (page + 1) : null);
  }

  <R> Slice<R> map(Function<T, R> change) {
    return new Slice<>(items.stream().map(change).toList(), previous, next);
  }
}
