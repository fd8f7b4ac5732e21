package dev.latchkey.protocol.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/**
 * Reads JSON as RFC 8259 defines it. It is no library because loading even Jackson's streaming
 * parser took a sixth of an app's license check.
 */
final class JsonReader {
  private static final int MAX_DEPTH = 1000;
  static final String ESCAPES = "\"\\/bfnrt";
  static final String ESCAPED = "\"\\/\b\f\n\r\t";

  /** No getter reads these, but an unknown member may hold them. */
  private enum Unread {
    NULL,
    FRACTION
  }

  private final String json;
  private int position;

  private JsonReader(String json) {
    this.json = json;
  }

  /** The object that the bytes start with. */
  static JsonObject read(byte[] utf8) {
    try {
      JsonReader reader =
          new JsonReader(UTF_8.newDecoder().decode(ByteBuffer.wrap(utf8)).toString());
      reader.take("\uFEFF");
      if (reader.value(1) instanceof JsonObject object) {
        return object;
      }
      throw new MalformedJsonException("not a JSON object");
    } catch (CharacterCodingException | IndexOutOfBoundsException | NumberFormatException e) {
      // Without the cause, whose message may quote an activation code.
      throw invalid();
    }
  }

  private Object value(int depth) {
    if (takeToken("{")) {
      return object(depth);
    } else if (take("[")) {
      return array(depth);
    } else if (take("\"")) {
      return string();
    } else if (take("true")) {
      return true;
    } else if (take("false")) {
      return false;
    }
    return take("null") ? Unread.NULL : number();
  }

  private JsonObject object(int depth) {
    require(depth <= MAX_DEPTH);
    Map<String, Object> members = new HashMap<>();
    for (boolean first = true; !takeToken("}"); first = false) {
      require((first || take(",")) && takeToken("\""));
      String name = string();
      require(takeToken(":"));
      Object value = value(depth + 1);
      if (value != Unread.NULL) {
        members.put(name, value);
      }
    }
    return new JsonObject(members);
  }

  private List<Object> array(int depth) {
    require(depth <= MAX_DEPTH);
    List<Object> items = new ArrayList<>();
    while (!takeToken("]")) {
      require(items.isEmpty() || take(","));
      items.add(value(depth + 1));
    }
    return items;
  }

  private String string() {
    StringBuilder text = new StringBuilder();
    for (char c = json.charAt(position++); c != '"'; c = json.charAt(position++)) {
      require(c >= ' ');
      if (c != '\\') {
        text.append(c);
      } else if (take("u")) {
        text.append((char) HexFormat.fromHexDigits(json, position, position + 4));
        position += 4;
      } else {
        text.append(ESCAPED.charAt(ESCAPES.indexOf(json.charAt(position++))));
      }
    }
    return text.toString();
  }

  private Object number() {
    int start = position;
    take("-");
    require(take("0") || skip("0123456789"));
    int end = position;
    require(!take(".") || skip("0123456789"));
    if (take("e") || take("E")) {
      position += "+-".indexOf(json.charAt(position)) < 0 ? 0 : 1;
      require(skip("0123456789"));
    }
    return position == end ? Long.parseLong(json, start, end, 10) : Unread.FRACTION;
  }

  private boolean takeToken(String token) {
    skip(" \t\r\n");
    return take(token);
  }

  private boolean take(String text) {
    boolean found = json.startsWith(text, position);
    position += found ? text.length() : 0;
    return found;
  }

  /** Whether any of these characters was next. */
  private boolean skip(String characters) {
    int start = position;
    while (characters.indexOf(json.charAt(position)) >= 0) {
      position++;
    }
    return position > start;
  }

  private static void require(boolean valid) {
    if (!valid) {
      throw invalid();
    }
  }

  private static MalformedJsonException invalid() {
    return new MalformedJsonException("not valid JSON");
  }
}
