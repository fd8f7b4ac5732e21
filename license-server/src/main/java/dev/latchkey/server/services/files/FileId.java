package dev.latchkey.server.services.files;

import dev.latchkey.server.platform.values.TextValue;
import java.util.UUID;
import java.util.regex.Pattern;

/** A stored file's name. It is random, so that no text of a user's ever becomes a path. */
public record FileId(String value) implements TextValue {
  private static final Pattern FORM = Pattern.compile("[0-9a-f-]{36}");

  public FileId {
    if (!isOne(value)) {
      throw new IllegalArgumentException("Not a file's id");
    }
  }

  public static boolean isOne(String text) {
    return FORM.matcher(text).matches();
  }

  public static FileId random() {
    return new FileId(UUID.randomUUID().toString());
  }
}
