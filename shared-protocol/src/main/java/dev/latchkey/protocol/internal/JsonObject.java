package dev.latchkey.protocol.internal;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A parsed JSON object with typed getters. */
public final class JsonObject {

  private final Map<String, Object> members;

  JsonObject(Map<String, Object> members) {
    this.members = members;
  }

  public static JsonObject parse(byte[] json) {
    return JsonReader.read(json);
  }

  public Set<String> names() {
    return Set.copyOf(members.keySet());
  }

  public boolean has(String name) {
    return members.containsKey(name);
  }

  public String text(String name) {
    return as(String.class, name, members.get(name));
  }

  public @Nullable String optionalText(String name) {
    return has(name) ? text(name) : null;
  }

  public long number(String name) {
    return as(Long.class, name, members.get(name));
  }

  /** From ISO 8601 text. */
  public Instant instant(String name) {
    try {
      return Instant.parse(text(name));
    } catch (DateTimeException e) {
      throw new MalformedJsonException(name + " is not a time");
    }
  }

  /** False when absent. */
  public boolean flag(String name) {
    return has(name) && as(Boolean.class, name, members.get(name));
  }

  public JsonObject object(String name) {
    return as(JsonObject.class, name, members.get(name));
  }

  /** Empty when absent. */
  public List<String> texts(String name) {
    return list(String.class, name);
  }

  /** Empty when absent. */
  public List<JsonObject> objects(String name) {
    return list(JsonObject.class, name);
  }

  private <T> List<T> list(Class<T> type, String name) {
    List<T> items = new ArrayList<>();
    if (has(name)) {
      for (Object item : as(List.class, name, members.get(name))) {
        items.add(as(type, name, item));
      }
    }
    return List.copyOf(items);
  }

  private static <T> T as(Class<T> type, String name, @Nullable Object value) {
    if (value == null || !type.isInstance(value)) {
      throw new MalformedJsonException(name + " is missing or of the wrong type");
    }
    return type.cast(value);
  }
}
