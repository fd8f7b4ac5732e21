package dev.latchkey.embeddedstore.tables;

import de.bwaldvogel.mongo.backend.KeyValue;
import de.bwaldvogel.mongo.bson.Document;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Turns BSON values into map keys. Equal values give equal keys, and each key ends in a terminator,
 * so the keys of several fields can be joined and then searched by their first fields.
 */
public final class KeyEncoder {
  public static final String ID_FIELD = "_id";
  static final String NULL = "n\0";

  private KeyEncoder() {}

  public static String of(@Nullable Object value) {
    if (value == null) {
      return NULL;
    }
    if (value instanceof String text) {
      return startOf(text) + "\0";
    }
    if (value instanceof Number) {
      return "d" + new KeyValue(value).normalized().get(0) + "\0";
    }
    return "b" + HexFormat.of().formatHex(Bson.encode(new Document("", value))) + "\0";
  }

  /** What the key of every string that starts with this text starts with. */
  static String startOf(String text) {
    return "s" + text.replace("\1", "\1\2").replace("\0", "\1\1");
  }

  /** A string or a number as it is, and any other value in hex. */
  static String describe(String key) {
    return key.length() < 2 ? key : key.substring(1, key.length() - 1);
  }

  /** Sorts after every key that starts with {@code prefix} and before all later keys. */
  static String after(String prefix) {
    int last = prefix.length() - 1;
    return prefix.substring(0, last) + (char) (prefix.charAt(last) + 1);
  }
}
