package dev.latchkey.server.sales.orders.model;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import org.jspecify.annotations.Nullable;

/** The {@code ref} that says who sent a buyer. It is one line of at most 64 characters. */
public final class Referrer {
  private static final int MAX_LENGTH = 64;

  private Referrer() {}

  /** From a request's field. Blank counts as absent. */
  public static @Nullable String checked(@Nullable String text) {
    return Fields.optionalText("ref", text == null ? null : text.strip(), MAX_LENGTH);
  }

  /** Null for a bad one: the buyer did not write the link, and must still be able to buy. */
  public static @Nullable String fromLink(@Nullable String text) {
    try {
      return checked(text);
    } catch (Refusal bad) {
      return null;
    }
  }
}
