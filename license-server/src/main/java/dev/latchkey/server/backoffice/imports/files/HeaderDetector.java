package dev.latchkey.server.backoffice.imports.files;

import dev.latchkey.server.backoffice.imports.words.Heading;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the header among the first rows of a sheet, and gives the later ones their columns. */
final class HeaderDetector {
  static final int HEADER_WITHIN = 30;

  private static final int MAX_COLUMNS = 500;
  private static final Pattern TOTALS =
      Pattern.compile("(?i)((grand |sub-?)?totals?|sum|合计|总计|小计|汇总)[:：]?");
  static final Pattern CODE = Pattern.compile("(?=.*[\\d-])[\\w-]{6,}");
  private static final Pattern UNSPLIT = Pattern.compile("[;\\t|]");

  private final RowHandler rows;
  private @Nullable Header header;
  private List<Cell> headerCells = List.of();
  private Optional<String> unitInTitle = Optional.empty();

  HeaderDetector(RowHandler rows) {
    this.rows = rows;
  }

  /**
   * Shows the handler every candidate, so that the owner can name the columns of an unknown one.
   */
  static Optional<Header> headerIn(List<Cell> cells, RowHandler rows) {
    if (!cells.stream().skip(MAX_COLUMNS).allMatch(Cell::isBlank)) {
      return Optional.empty();
    }
    Header candidate = Header.of(cells.stream().limit(MAX_COLUMNS).toList(), rows.mapping());
    rows.header(candidate);
    // A mapping by position fits any row, also a title or a line that is split at the wrong mark.
    boolean filled =
        candidate.fields().stream()
            .filter(field -> field.column() == Column.CODE || field.column() == Column.PRODUCT)
            .allMatch(
                field ->
                    !cells.get(field.position()).isBlank()
                        && !UNSPLIT.matcher(field.heading().text()).find());
    return Optional.of(candidate)
        .filter(found -> filled && found.isComplete(rows.mapping()))
        .filter(found -> !rows.needsOwners() || found.reads(Column.EMAIL));
  }

  boolean hasHeader() {
    return header != null;
  }

  /** Only in delimited text can a stray separator push cells past the header. */
  void add(FilePosition place, List<Cell> cells, boolean delimited) {
    if (header == null) {
      Header found = headerIn(cells, rows).orElse(null);
      if (found == null) {
        cells.stream()
            .flatMap(cell -> Row.plain(cell).flatMap(AmountParser::otherUnitIn).stream())
            .findFirst()
            .ifPresent(unit -> unitInTitle = Optional.of(unit));
        return;
      }
      // A bare list, whose columns the owner has named by their positions, begins with a code.
      boolean bare = beginsWithCode(found, cells);
      headerCells = bare ? Collections.nCopies(cells.size(), Cell.of("")) : cells;
      header = bare ? Header.of(headerCells, rows.mapping()) : found;
      examine(place, header);
    }
    // Joined exports repeat their header.
    if (cells.stream().allMatch(Cell::isBlank) || cells.equals(headerCells)) {
      return;
    }
    if (delimited && !cells.stream().skip(headerCells.size()).allMatch(Cell::isBlank)) {
      rows.reject(Finding.of(place, FindingCause.EXTRA_CELLS));
      return;
    }
    if (isTotals(header, cells)) {
      rows.note(Finding.of(place, FindingCause.TOTALS_SKIPPED));
      return;
    }
    if (!delimited && Math.min(cells.size(), MAX_COLUMNS) > header.fields().size()) {
      // Remarks beside a table have no heading, but they must be judged too.
      List<Cell> wider = new ArrayList<>(headerCells);
      wider.addAll(Collections.nCopies(cells.size(), Cell.of("")));
      header = Header.of(wider.subList(0, Math.min(cells.size(), MAX_COLUMNS)), rows.mapping());
    }
    Map<Column, Cell> known = new EnumMap<>(Column.class);
    for (Header.Field field : header.fields()) {
      Column column = field.column();
      if (column != null && field.position() < cells.size()) {
        Cell cell = cells.get(field.position());
        // Under "Enabled", a dash could as well be a no.
        if (column == Column.ENABLED
            ? !cell.isBlank()
            : !Row.saysNothing(Row.plain(cell).orElse("?"))) {
          known.put(column, cell);
        }
      }
    }
    if (known.containsValue(new Cell.Struck())) {
      rows.reject(Finding.of(place, FindingCause.STRUCK_OUT));
      return;
    }
    rows.accept(new Row(place, header, known, cells));
  }

  private boolean beginsWithCode(Header found, List<Cell> cells) {
    Header.Field code = found.fieldOf(Column.CODE).orElseThrow();
    String text = Row.plain(cells.get(code.position())).orElse("");
    return code.use() == Header.Use.MAPPED
        && rows.mapping().columnFor(text) == null
        && Column.named(code.heading()).isEmpty()
        && (CODE.matcher(text).matches() || !Finding.quoted(text).equals(text));
  }

  private void examine(FilePosition place, Header found) {
    Map<Column, Integer> positions = new EnumMap<>(Column.class);
    for (Header.Field field : found.fields()) {
      Column column = field.column();
      Integer earlier = column == null ? null : positions.put(column, field.position());
      if (column != null && earlier != null) {
        throw Finding.in(
                place, column, FindingCause.COLUMN_TWICE, earlier + 1, field.position() + 1)
            .raise();
      }
    }
    if (found.reads(Column.ORDER_NO)) {
      found.fieldOf(Column.AMOUNT).ifPresent(amount -> requireKnownUnit(place, found, amount));
    }
    String ignored =
        found.fields().stream()
            .filter(field -> field.column() == null && !field.heading().text().isEmpty())
            .map(Header.Field::label)
            .collect(Collectors.joining(", "));
    if (!ignored.isEmpty()) {
      rows.note(Finding.of(place, FindingCause.COLUMNS_IGNORED, ignored));
    }
  }

  private void requireKnownUnit(FilePosition place, Header found, Header.Field amount) {
    Heading heading = amount.heading();
    boolean settled =
        found.reads(Column.CURRENCY)
            || rows.mapping().currency() != null
            || AmountParser.namesCurrency(heading);
    if (heading.hintsAt(Heading.Hint.SCALE)
        || (!settled && AmountParser.hasUnknownSign(heading))
        || (amount.use() != Header.Use.MAPPED && !AmountParser.understands(heading))) {
      throw Finding.of(place, FindingCause.UNIT_UNCLEAR, amount.label()).raise();
    }
    Optional<String> unit =
        unitInTitle
            .or(() -> Optional.ofNullable(place.sheet()).flatMap(AmountParser::otherUnitIn))
            .filter(word -> !settled || !AmountParser.isCurrency(word));
    if (unit.isPresent()) {
      throw Finding.of(place, FindingCause.UNIT_IN_TITLE, unit.get()).raise();
    }
  }

  /** The word, and otherwise nothing that a license or an order could be made of. */
  private static boolean isTotals(Header header, List<Cell> cells) {
    return cells.stream().anyMatch(HeaderDetector::saysTotals)
        && header.fields().stream()
            .filter(field -> field.column() == Column.CODE || field.column() == Column.EMAIL)
            .filter(field -> field.position() < cells.size())
            .map(field -> cells.get(field.position()))
            .allMatch(cell -> saysTotals(cell) || Row.plain(cell).orElse("?").matches("\\d{0,5}"));
  }

  private static boolean saysTotals(Cell cell) {
    return cell instanceof Cell.Text text && TOTALS.matcher(text.value()).matches();
  }
}
