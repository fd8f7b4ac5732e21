package dev.latchkey.server.backoffice.imports.files;

import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import java.math.MathContext;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One row, and the reading of its cells. What cannot be read raises {@link UnreadableException}.
 *
 * @param place where it is
 * @param header what its columns are called
 * @param cells those that are read and not blank
 * @param line all of its cells, in the header's order
 */
public record Row(FilePosition place, Header header, Map<Column, Cell> cells, List<Cell> line) {
  private static final int MAX_TEXT = 500;

  /** All that a double, and so a spreadsheet, keeps for certain. */
  private static final MathContext DOUBLE = new MathContext(15);

  private static final Pattern SCIENTIFIC = Pattern.compile("\\d([.,]\\d+)?[eE]\\+\\d+");
  private static final Pattern SEPARATORS = Pattern.compile("[,;|，；、\\r\\n]");
  private static final Pattern LIST_MARKS = Pattern.compile("[\\[\\]\"]");

  /** Whether it comes from the old back end, where every row is an order. */
  public boolean exported() {
    return header.layout() == ExportLayout.OLD_BACK_END;
  }

  /** The cell at a position of the header, as a report may keep it. */
  public String sample(int position) {
    Cell cell = position < line.size() ? line.get(position) : Cell.of("");
    String text =
        cell instanceof Cell.Numeric number
            ? number.value().round(DOUBLE).toString()
            : cell instanceof Cell.Text plain ? plain.value() : "";
    // Any column may hold the codes, in any shape, so only a beginning is kept.
    return text.length() <= 5 || DateParser.read(text, ZoneOffset.UTC).isPresent()
        ? text
        : Finding.quoted(text.substring(0, text.offsetByCodePoints(0, 3))) + "…";
  }

  /** No list of headers is whole, so a column that is not read is also judged by its cells. */
  public void requireNothingHidden() {
    for (Header.Field field : header.fields()) {
      if (field.use() == Header.Use.UNKNOWN
          && field.position() < line.size()
          && couldMatter(field.heading(), line.get(field.position()))) {
        throw Finding.of(place, FindingCause.CELL_UNCLEAR, field.label()).raise();
      }
    }
  }

  private boolean couldMatter(Heading heading, Cell cell) {
    if (!(cell instanceof Cell.Text text) || text.value().length() > Heading.MAX_LENGTH) {
      return false;
    }
    String value = text.value();
    boolean isDate =
        !value.matches("\\d+")
            && (DateParser.read(value, ZoneOffset.UTC).isPresent()
                || DateParser.isAmbiguous(value));
    return (isDate && !heading.isHistory())
        || ImportedStatus.named(value).filter(ImportedStatus::isLimit).isPresent()
        || TermParser.read(value, new Heading("")).isPresent()
        || (has(Column.AMOUNT) && !has(Column.CURRENCY) && CurrencyCode.parse(value).isPresent());
  }

  /** False when it is blank. */
  public boolean flag(Column column) {
    String word = text(column).orElse("no");
    return switch (ImportMapping.folded(word)) {
      case "1", "true", "yes", "y", "t", "是" -> true;
      case "0", "false", "no", "n", "f", "否" -> false;
      default -> throw problem(column, FindingCause.BAD_FLAG, word);
    };
  }

  public boolean saysForever(Column column) {
    return cells.get(column) instanceof Cell.Text text && TermParser.isForever(text.value());
  }

  public Optional<Period> period(Column column) {
    return text(column).flatMap(text -> TermParser.read(text, header.headingOf(column)));
  }

  /** The amount, in the currency that the row, its header or the owner names. */
  public Money money(@Nullable CurrencyCode fallback) {
    return AmountParser.read(this, fallback);
  }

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
    if (cell instanceof Cell.Text text && !exported() && column == Column.DEVICES) {
      return SEPARATORS
          .splitAsStream(LIST_MARKS.matcher(text.value()).replaceAll(""))
          .map(String::strip)
          .filter(item -> !item.isEmpty())
          .toList();
    }
    return exact(column).stream().toList();
  }

  public Optional<Instant> time(Column column, ZoneId shopZone) {
    ZoneId zone = header.headingOf(column).isUtc() ? ZoneOffset.UTC : shopZone;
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
