package dev.latchkey.protocol.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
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
    StringBuilder json = new StringBuilder(512);
    write(json, this);
    return json.toString().getBytes(UTF_8);
  }

  private JsonBuilder put(String name, @Nullable Object value) {
    if (value != null) {
      members.put(name, value);
    }
    return this;
  }

  private static void write(StringBuilder json, Object value) {
    String separator = "";
    if (value instanceof String text) {
      quote(json, text);
    } else if (value instanceof JsonBuilder object) {
      json.append('{');
      for (Map.Entry<String, Object> member : object.members.entrySet()) {
        quote(json.append(separator), member.getKey());
        write(json.append(':'), member.getValue());
        separator = ",";
      }
      json.append('}');
    } else if (value instanceof List<?> items) {
      json.append('[');
      for (Object item : items) {
        write(json.append(separator), item);
        separator = ",";
      }
      json.append(']');
    } else {
      json.append(value);
    }
  }

  private static void quote(StringBuilder json, String text) {
    json.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= ' ' && c != '"' && c != '\\' && !Character.isSurrogate(c)) {
        json.append(c);
      } else if (JsonReader.ESCAPED.indexOf(c) >= 0) {
        json.append('\\').append(JsonReader.ESCAPES.charAt(JsonReader.ESCAPED.indexOf(c)));
      } else {
        // Also surrogates, since UTF-8 cannot hold one that lacks its partner.
        json.append("\\u").append(HexFormat.of().withUpperCase().toHexDigits(c));
      }
    }
    json.append('"');
  }
}
