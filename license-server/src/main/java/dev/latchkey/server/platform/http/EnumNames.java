package dev.latchkey.server.platform.http;

import dev.latchkey.server.platform.errors.Refusal;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Enum constants on the wire, where they are lower case. */
public final class EnumNames {
  private EnumNames() {}

  public static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  public static <E extends Enum<E>> E parse(String field, Class<E> type, String text) {
    return parse(field, EnumSet.allOf(type), text);
  }

  public static <E extends Enum<E>> E parse(String field, Set<E> all, String text) {
    return all.stream()
        .filter(constant -> name(constant).equals(text))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.invalidField(
                    field,
                    "choice",
                    all.stream().map(EnumNames::name).collect(Collectors.joining(", "))));
  }
}
