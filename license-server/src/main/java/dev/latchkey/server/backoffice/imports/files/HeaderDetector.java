package dev.latchkey.server.backoffice.imports.files;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the header among the first rows of a sheet, and gives the later ones their columns. */
final class HeaderDetector {
  static final int HEADER_WITHIN = 30;

  private static final int MAX_COLUMNS = 500;
  private static final Pattern TOTALS = Pattern.compile("(?i)((grand )?totals?|合计|总计)[:：]?");

  private final RowHandler rows;
  private @Nullable Header header;
  private List<Cell> headerCells = List.of();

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
    return Optional.of(candidate).filter(found -> found.isComplete(rows.mapping()));
  }

  boolean hasHeader() {
    return header != null;
  }

  /** Only in delimited text can a stray separator push cells past the header. */
  void add(FilePosition place, List<Cell> cells, boolean delimited) {
    if (header == null) {
      headerIn(cells, rows).ifPresent(found -> adopt(place, found, cells));
      return;
    }
    // Joined exports repeat their header.
    if (cells.stream().allMatch(Cell::isBlank) || cells.equals(headerCells)) {
      return;
    }
    if (delimited && !cells.stream().skip(headerCells.size()).allMatch(Cell::isBlank)) {
      rows.reject(Finding.of(place, FindingCause.EXTRA_CELLS));
      return;
    }
    if (isTotals(cells)) {
      rows.note(Finding.of(place, FindingCause.TOTALS_SKIPPED));
      return;
    }
    Map<Column, Cell> known = new EnumMap<>(Column.class);
    for (Header.Field field : header.fields()) {
      Column column = field.column();
      if (column != null && field.position() < cells.size()) {
        Cell cell = cells.get(field.position());
        if (!cell.isBlank()) {
          known.put(column, cell);
        }
      }
    }
    rows.accept(new Row(place, header, known, cells));
  }

  private void adopt(FilePosition place, Header found, List<Cell> cells) {
    header = found;
    headerCells = cells;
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
    String unclear = labels(found, found::isUnclear);
    if (!unclear.isEmpty()) {
      throw Finding.of(place, FindingCause.COLUMNS_UNCLEAR, unclear).raise();
    }
    Header.Field amount = found.fieldOf(Column.AMOUNT).orElse(null);
    if (amount != null
        && amount.use() != Header.Use.MAPPED
        && found.reads(Column.ORDER_NO)
        && !AmountParser.understands(amount.heading())) {
      throw Finding.of(place, FindingCause.UNIT_UNCLEAR, amount.label()).raise();
    }
    String ignored =
        labels(found, field -> field.column() == null && !field.heading().text().isEmpty());
    if (!ignored.isEmpty()) {
      rows.note(Finding.of(place, FindingCause.COLUMNS_IGNORED, ignored));
    }
  }

  private static String labels(Header header, Predicate<Header.Field> which) {
    return header.fields().stream()
        .filter(which)
        .map(Header.Field::label)
        .collect(Collectors.joining(", "));
  }

  /** The word, and after it nothing but sums. */
  private static boolean isTotals(List<Cell> cells) {
    List<Cell> filled = cells.stream().filter(cell -> !cell.isBlank()).toList();
    return filled.get(0) instanceof Cell.Text first
        && TOTALS.matcher(first.value()).matches()
        && filled.stream()
            .skip(1)
            .allMatch(
                cell ->
                    !(cell instanceof Cell.Text text)
                        || text.value().matches("[-\\d.,\\s\\p{Sc}]+"));
  }
}
