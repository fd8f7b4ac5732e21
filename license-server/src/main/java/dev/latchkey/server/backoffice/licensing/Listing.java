package dev.latchkey.server.backoffice.licensing;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One page of a list.
 *
 * @param items at most {@link #PAGE}
 * @param total of all pages; absent where counting would be slow
 * @param next the {@code after} that asks for the next page; absent on the last
 */
public record Listing<T>(List<T> items, @Nullable Long total, @Nullable String next) {
  static final int PAGE = 50;

  public static <T> Listing<T> empty() {
    return new Listing<>(List.of(), null, null);
  }
}
