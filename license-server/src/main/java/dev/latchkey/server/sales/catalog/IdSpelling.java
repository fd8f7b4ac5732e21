package dev.latchkey.server.sales.catalog;

import dev.latchkey.server.platform.values.TextValue;
import java.util.List;

/**
 * Mends an id that differs from an existing one only in case, and so would silently match nothing.
 */
public final class IdSpelling {
  private IdSpelling() {}

  /** One that exists as it was typed stays as it is. */
  public static <T extends TextValue> T among(List<T> known, T typed) {
    return known.contains(typed)
        ? typed
        : known.stream()
            .filter(each -> each.value().equalsIgnoreCase(typed.value()))
            .findFirst()
            .orElse(typed);
  }
}
