package dev.latchkey.server.backoffice.imports.files;

import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * One row, and the reading of its cells. What cannot be read raises {@link UnreadableException}.
 *
 * @param place where it is
 * @param cells those that are not blank
 * @param exported whether it comes from the old back end, where every row is an order
 */
public record Row(FilePosition place, Map<Column, Cell> cells, boolean exported) {
  private static final int MAX_TEXT = 500;

  /** All that a double, and so a spreadsheet, keeps for certain. */
  private static final MathContext DOUBLE = new MathContext(15);

  private static final Pattern SCIENTIFIC = Pattern.compile("\\d([.,]\\d+)?[eE]\\+\\d+");
  private static final Pattern SEPARATORS = Pattern.compile("[,;|，；、\\r\\n]");
  private static final Pattern LIST_MARKS = Pattern.compile("[\\[\\]\"]");

  public boolean has(Column column) {
    return cells.containsKey(column);
  }

  public UnreadableException problem(Column column, FindingCause cause, Object... arguments) {
    return Finding.in(place, column, cause, arguments).raise();
  }

  public String required(Column column) {
    return text(column).orElseThrow(() -> problem(column, FindingCause.MISSING));
  }

  public Optional<String> text(Column column) {
    Cell cell = cells.get(column);
    if (cell == null) {
      return Optional.empty();
    }
    if (cell instanceof Cell.Text text && text.value().length() <= MAX_TEXT) {
      return Optional.of(text.value());
    }
    if (cell instanceof Cell.Numeric number && Math.abs(number.value().scale()) <= 30) {
      return Optional.of(number.value().round(DOUBLE).stripTrailingZeros().toPlainString());
    }
    throw problem(column, FindingCause.NOT_TEXT, MAX_TEXT);
  }

  /** Text of which every character counts. A code may have begun with zeros, so it is no number. */
  public Optional<String> exact(Column column) {
    if (cells.get(column) instanceof Cell.Numeric number
        && (column == Column.CODE
            || number.value().precision() - number.value().scale() > DOUBLE.getPrecision())) {
      throw problem(column, FindingCause.BECAME_NUMBER);
    }
    Optional<String> text = text(column);
    if (text.filter(SCIENTIFIC.asMatchPredicate()).isPresent()) {
      throw problem(column, FindingCause.BECAME_NUMBER);
    }
    return text;
  }

  public List<String> list(Column column) {
    Cell cell = cells.get(column);
    if (cell instanceof Cell.Listed listed) {
      return listed.values();
    }
    if (cell instanceof Cell.Text text && !exported && column == Column.DEVICES) {
      return SEPARATORS
          .splitAsStream(LIST_MARKS.matcher(text.value()).replaceAll(""))
          .map(String::strip)
          .filter(item -> !item.isEmpty())
          .toList();
    }
    return exact(column).stream().toList();
  }

  public Optional<Instant> time(Column column, ZoneId zone) {
    if (cells.get(column) instanceof Cell.Numeric number && number.asDate() != null) {
      return Optional.of(number.asDate());
    }
    return text(column)
        .map(
            text ->
                DateParser.read(text, zone)
                    .orElseThrow(
                        () ->
                            problem(
                                column,
                                DateParser.isAmbiguous(text)
                                    ? FindingCause.DATE_AMBIGUOUS
                                    : FindingCause.BAD_DATE,
                                text)));
  }
}
