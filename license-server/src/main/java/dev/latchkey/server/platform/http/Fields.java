package dev.latchkey.server.platform.http;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.PlainText;
import io.vertx.ext.web.RoutingContext;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks the fields of a request. Each refusal names the field and its limit. */
public final class Fields {
  private static final Pattern ID = Pattern.compile("[A-Za-z0-9][\\w.-]{0,63}");

  private Fields() {}

  public static <T> T required(String name, @Nullable T value) {
    if (value == null) {
      throw Refusal.invalidField(name, "missing");
    }
    return value;
  }

  /** For a field of a similar request, which this one would otherwise drop without a word. */
  public static void absent(String name, @Nullable Object value) {
    if (value != null && !value.equals("")) {
      throw Refusal.invalidField(name, "not_taken");
    }
  }

  public static <T> T body(@Nullable T body) {
    if (body == null) {
      throw Refusal.invalid("json");
    }
    return body;
  }

  /** One line, not blank. */
  public static String text(String name, @Nullable String value, int maxLength) {
    return required(name, optionalText(name, value, maxLength));
  }

  /** One line; blank counts as absent. */
  public static @Nullable String optionalText(String name, @Nullable String value, int maxLength) {
    if (value == null || value.isBlank()) {
      return null;
    }
    if (value.length() > maxLength || !PlainText.isOneLine(value)) {
      throw Refusal.invalidField(name, "text", maxLength);
    }
    return value;
  }

  /** A name that the vendor chooses for a product, an app or a feature. */
  public static String id(String name, @Nullable String value) {
    String id = required(name, value);
    if (!ID.matcher(id).matches()) {
      throw Refusal.invalidField(name, "id");
    }
    return id;
  }

  public static int number(String name, @Nullable Integer value, int min, int max) {
    int number = required(name, value);
    if (number < min || number > max) {
      throw Refusal.invalidField(name, "range", min, max);
    }
    return number;
  }

  /** Absent counts as empty. */
  public static <T> List<T> list(String name, @Nullable List<T> values, int maxSize) {
    if (values != null && values.size() > maxSize) {
      throw Refusal.invalidField(name, "count", maxSize);
    }
    return values == null ? List.of() : values;
  }

  public static @Nullable LocalDate optionalDay(String name, @Nullable String value) {
    if (value == null || value.isBlank()) {
      return null;
    }
    try {
      return LocalDate.parse(value.matches("2\\d{3}-.*") ? value : "");
    } catch (DateTimeException e) {
      throw Refusal.invalidField(name, "day");
    }
  }

  /** Why staff did something. */
  public static String reason(@Nullable String text) {
    return text("reason", text, 300);
  }

  /** As {@link #reason}, but empty when staff gave none. */
  public static String optionalReason(@Nullable String text) {
    return text == null || text.isBlank() ? "" : reason(text);
  }

  public static Email email(@Nullable String typed) {
    return Email.parse(requireNonNullElse(typed, ""))
        .orElseThrow(() -> new Refusal(ErrorCode.EMAIL_INVALID).at("email"));
  }

  /** The token of an {@code Authorization: Bearer} header; empty text when there is none. */
  public static String bearer(RoutingContext request) {
    String header = requireNonNullElse(request.request().getHeader("Authorization"), "");
    return header.regionMatches(true, 0, "Bearer ", 0, 7) ? header.substring(7).strip() : "";
  }
}
