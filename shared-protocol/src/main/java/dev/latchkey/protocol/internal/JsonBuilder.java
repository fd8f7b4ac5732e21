package dev.latchkey.protocol.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds a JSON object. Null members are left out. */
public final class JsonBuilder {
  private final Map<String, Object> members = new LinkedHashMap<>();

  public JsonBuilder text(String name, @Nullable String value) {
    return put(name, value);
  }

  public JsonBuilder number(String name, @Nullable Long value) {
    return put(name, value);
  }

  /** Written only when true. */
  public JsonBuilder flag(String name, boolean value) {
    return value ? put(name, true) : this;
  }

  public JsonBuilder texts(String name, List<String> values) {
    return put(name, values);
  }

  public JsonBuilder object(String name, @Nullable JsonBuilder value) {
    return put(name, value);
  }

  public JsonBuilder objects(String name, List<JsonBuilder> values) {
    return put(name, values);
  }

  public byte[] toBytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(512);
    try (JsonGenerator json = JsonObject.FACTORY.createGenerator(bytes)) {
      write(json, this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private JsonBuilder put(String name, @Nullable Object value) {
    if (value != null) {
      members.put(name, value);
    }
    return this;
  }

  private static void write(JsonGenerator json, Object value) throws IOException {
    if (value instanceof String text) {
      json.writeString(text);
    } else if (value instanceof Long number) {
      json.writeNumber(number.longValue());
    } else if (value instanceof JsonBuilder object) {
      json.writeStartObject();
      for (Map.Entry<String, Object> member : object.members.entrySet()) {
        json.writeFieldName(member.getKey());
        write(json, member.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }
}
