package dev.latchkey.server.backoffice.imports.files;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.PlainText;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A problem or a note. Its arguments never hold a code. */
public record Finding(
    FilePosition place, FindingCause cause, @Nullable Column column, List<String> arguments) {
  /** What looks like a code, since one may have slipped into any column. */
  private static final Pattern CODE_LIKE =
      Pattern.compile(
          "(?:\\p{Alnum}++[- ])*(?:\\p{Alnum}{4,5}[- ]){2,}\\p{Alnum}{4,5}(?!\\p{Alnum})"
              + "|(?=\\p{Alpha}*\\d)\\p{Alnum}{12,}");

  public static Finding of(FilePosition place, FindingCause cause, Object... arguments) {
    return new Finding(place, cause, null, shown(arguments));
  }

  public static Finding in(
      FilePosition place, Column column, FindingCause cause, Object... arguments) {
    return new Finding(place, cause, column, shown(arguments));
  }

  public String explain(Texts texts) {
    boolean ofStates =
        column == Column.STATUS
            && (cause == FindingCause.DIFFERS || cause == FindingCause.CORRECTED);
    String message =
        texts.format(
            "import.cause." + EnumNames.name(cause),
            arguments.stream().map(each -> ofStates ? texts.of("state", each) : each).toList());
    return column == null
        ? message
        : texts.format(
            "import.in_column",
            List.of(texts.of("import.column", EnumNames.name(column)), message));
  }

  public UnreadableException raise() {
    return new UnreadableException(this);
  }

  private static List<String> shown(Object... arguments) {
    return Stream.of(arguments).map(argument -> quoted(argument.toString())).toList();
  }

  /** A file's text as a report may keep it. */
  public static String quoted(String text) {
    return CODE_LIKE.matcher(PlainText.line(text, 160)).replaceAll(code -> masked(code.group()));
  }

  /** Words in lower case, such as a product's id, are left alone. */
  private static String masked(String text) {
    return text.matches("(?:[A-Z]?[a-z]+[- ])+(?:[A-Z]?[a-z]+|\\d+)")
        ? text
        : ActivationCode.of(text).masked();
  }
}
