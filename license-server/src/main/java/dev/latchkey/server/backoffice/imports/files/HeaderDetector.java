package dev.latchkey.server.backoffice.imports.files;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the header among the first rows of a sheet, and gives the later ones their columns. */
final class HeaderDetector {
  static final int HEADER_WITHIN = 30;

  private final RowHandler rows;
  private final Map<Column, Integer> positions = new EnumMap<>(Column.class);
  private List<Cell> header = List.of();

  HeaderDetector(RowHandler rows) {
    this.rows = rows;
  }

  static boolean isHeader(List<Cell> cells) {
    Set<Column> named =
        cells.stream().flatMap(cell -> columnOf(cell).stream()).collect(Collectors.toSet());
    return named.contains(Column.CODE)
        && named.contains(Column.EMAIL)
        && (named.contains(Column.PRODUCT) || named.contains(Column.PRODUCT_NAME));
  }

  boolean hasHeader() {
    return !header.isEmpty();
  }

  /** Only in delimited text can a stray separator push cells past the header. */
  void add(FilePosition place, List<Cell> cells, boolean delimited) {
    if (!hasHeader()) {
      if (isHeader(cells)) {
        readHeader(place, cells);
      }
      return;
    }
    // Joined exports repeat their header.
    if (cells.stream().allMatch(Cell::isBlank) || cells.equals(header)) {
      return;
    }
    if (delimited && !cells.stream().skip(header.size()).allMatch(Cell::isBlank)) {
      rows.reject(Finding.of(place, FindingCause.EXTRA_CELLS));
      return;
    }
    Map<Column, Cell> known = new EnumMap<>(Column.class);
    positions.forEach(
        (column, position) -> {
          if (position < cells.size() && !cells.get(position).isBlank()) {
            known.put(column, cells.get(position));
          }
        });
    rows.accept(new Row(place, known, false));
  }

  private void readHeader(FilePosition place, List<Cell> cells) {
    header = cells;
    List<String> ignored = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      Column column = columnOf(cells.get(i)).orElse(null);
      if (column != null) {
        Integer earlier = positions.put(column, i);
        if (earlier != null) {
          throw Finding.in(place, column, FindingCause.COLUMN_TWICE, earlier + 1, i + 1).raise();
        }
      } else if (cells.get(i) instanceof Cell.Text text && !text.isBlank()) {
        ignored.add(text.value());
      }
    }
    if (!ignored.isEmpty()) {
      rows.note(Finding.of(place, FindingCause.COLUMNS_IGNORED, String.join(", ", ignored)));
    }
  }

  private static Optional<Column> columnOf(Cell cell) {
    return cell instanceof Cell.Text text && text.value().length() <= 100
        ? Column.named(text.value())
        : Optional.empty();
  }
}
