package dev.latchkey.server.backoffice.imports.files;

import dev.latchkey.server.backoffice.imports.words.Heading;
import dev.latchkey.server.backoffice.imports.words.Spelling;
import dev.latchkey.server.backoffice.imports.words.TermParser;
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
import java.util.Set;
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

  private static final int CENTURY_IN_DAYS = 36_600;
  private static final Set<String> YES = Set.of("1", "1.0", "true", "yes", "y", "t", "是");
  private static final Set<String> NO = Set.of("0", "0.0", "0.00", "false", "no", "n", "f", "否");

  /** What people, and the exports of databases, put in an empty cell. */
  private static final Pattern NOTHING =
      Pattern.compile("(?i)|-+|—|/|null|n/a|\\\\N|\\{}|\\[]|0000-00-00( 00:00:00)?");

  private static final Pattern SHORT = Pattern.compile("[^\\d@]{1,20}|\\D?[\\d.,]{1,7}\\D?");
  private static final Pattern SCIENTIFIC = Pattern.compile("\\d([.,]\\d+)?[eE]\\+\\d+");
  private static final Pattern SEPARATORS = Pattern.compile("[,;|，；、\\r\\n]");
  private static final Pattern LIST_MARKS = Pattern.compile("[\\[\\]\"]");

  /** Whether it comes from the old back end, where every row is an order. */
  public boolean exported() {
    return header.layout() == ExportLayout.OLD_BACK_END;
  }

  /** The cell at a position of the header, as a report may keep it. */
  public String sample(Header.Field field) {
    String text = plain(cellAt(field.position())).orElse("");
    // Any column may hold the codes or an address, so only words, dates and small numbers are kept.
    boolean harmless =
        field.column() != Column.CODE
            && (SHORT.matcher(text).matches() || DateParser.read(text, ZoneOffset.UTC).isPresent());
    return Finding.quoted(
        harmless || text.length() <= 5
            ? text
            : text.substring(0, text.offsetByCodePoints(0, 3)) + "…");
  }

  Cell cellAt(int position) {
    return position < line.size() ? line.get(position) : Cell.of("");
  }

  /** False when it is blank. */
  public boolean flag(Column column) {
    String word = text(column).orElse("no");
    if (column == Column.REFUNDED && word.matches("(?i)[已未]退款|(not )?refunded")) {
      return word.matches("(?i)已退款|refunded");
    }
    if (!saysYes(word) && !saysNo(word)) {
      throw problem(column, FindingCause.BAD_FLAG, word);
    }
    return saysYes(word);
  }

  static boolean saysNothing(String word) {
    return NOTHING.matcher(word).matches();
  }

  static boolean saysYes(String word) {
    return YES.contains(Spelling.folded(word));
  }

  static boolean saysNo(String word) {
    return NO.contains(Spelling.folded(word));
  }

  /** Whether a workbook's number is a day of this century, and so no count of days. */
  public boolean holdsDay(Column column) {
    return cells.get(column) instanceof Cell.Numeric number
        && number.asDate() != null
        && number.value().doubleValue() > CENTURY_IN_DAYS;
  }

  public boolean saysForever(Column column) {
    return cells.get(column) instanceof Cell.Text text && TermParser.isForever(text.value());
  }

  public Optional<Period> period(Column column) {
    return text(column).flatMap(text -> TermParser.read(text, header.headingOf(column)));
  }

  /** The amount, in the currency that the row, its header or the owner names. */
  public Money money(Column column, @Nullable CurrencyCode fallback) {
    return AmountParser.read(this, column, fallback);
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
    return Optional.ofNullable(cells.get(column))
        .map(
            cell ->
                plain(cell).orElseThrow(() -> problem(column, FindingCause.NOT_TEXT, MAX_TEXT)));
  }

  /** Empty, too, where {@link #text} would raise. */
  public Optional<String> textIfPlain(Column column) {
    return plain(cells.get(column));
  }

  static Optional<String> plain(@Nullable Cell cell) {
    if (cell instanceof Cell.Text text && text.value().length() <= MAX_TEXT) {
      return Optional.of(text.value());
    }
    if (cell instanceof Cell.Numeric number && Math.abs((long) number.value().scale()) <= 30) {
      return Optional.of(number.value().round(DOUBLE).stripTrailingZeros().toPlainString());
    }
    return Optional.empty();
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
    ZoneId zone = header.headingOf(column).hintsAt(Heading.Hint.UTC) ? ZoneOffset.UTC : shopZone;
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
