package dev.latchkey.protocol.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A parsed JSON object with typed getters. It stands on the streaming parser because data binding
 * would add about 300 ms to an app's start.
 */
public final class JsonObject {
  static final JsonFactory FACTORY = new JsonFactory();

  private final Map<String, Object> members;

  private JsonObject(Map<String, Object> members) {
    this.members = members;
  }

  public static JsonObject parse(byte[] json) {
    try (JsonParser parser = FACTORY.createParser(json)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new MalformedJsonException("not a JSON object");
      }
      return readObject(parser);
    } catch (IOException e) {
      // The parser's message quotes the input, which may hold an activation code.
      throw new MalformedJsonException("not valid JSON");
    }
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

  private static JsonObject readObject(JsonParser parser) throws IOException {
    Map<String, Object> members = new HashMap<>();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      if (parser.nextToken() != JsonToken.VALUE_NULL) {
        members.put(name, readValue(parser));
      }
    }
    return new JsonObject(members);
  }

  private static Object readValue(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> readObject(parser);
      case START_ARRAY -> readArray(parser);
      case VALUE_STRING -> parser.getText();
      case VALUE_NUMBER_INT -> parser.getLongValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      // No getter reads fractions, or nulls in arrays; an unknown member may still hold them.
      default -> parser.currentToken();
    };
  }

  private static List<Object> readArray(JsonParser parser) throws IOException {
    List<Object> items = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(readValue(parser));
    }
    return items;
  }
}
