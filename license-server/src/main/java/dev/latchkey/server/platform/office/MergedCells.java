package dev.latchkey.server.platform.office;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** A sheet's cells that are merged over several rows. Only the top one holds the value. */
public final class MergedCells {
  private static final Pattern RANGE = Pattern.compile("([A-Z]+)(\\d{1,7}):[A-Z]+(\\d{1,7})");
  private static final int MAX_COLUMNS = 16_384;
  private static final long MAX_BITS = 8 * (16L << 20);

  /** By column, the rows that belong to the cell above them. */
  private final Map<Integer, BitSet> covered = new TreeMap<>();

  private long bits;

  private MergedCells() {}

  /** A sheet lists them after its rows, so this takes a pass of its own. */
  public static MergedCells read(XMLStreamReader sheet) throws XMLStreamException {
    MergedCells merged = new MergedCells();
    while (sheet.hasNext()) {
      if (sheet.next() == XMLStreamConstants.START_ELEMENT
          && sheet.getLocalName().equals("mergeCell")) {
        Matcher range = RANGE.matcher(OfficeFile.attribute(sheet, "ref").replace("$", ""));
        if (range.matches()) {
          merged.add(
              columnOf(range.group(1), 1),
              Integer.parseInt(range.group(2)),
              Integer.parseInt(range.group(3)));
        }
      }
    }
    return merged;
  }

  /** From 1, by the letters of an address such as AB12. */
  public static int columnOf(String address, int fallback) throws XMLStreamException {
    int column = 0;
    for (int i = 0; i < address.length(); i++) {
      char letter = address.charAt(i);
      if (letter >= 'A' && letter <= 'Z' && column <= MAX_COLUMNS) {
        column = column * 26 + letter - 'A' + 1;
      }
    }
    column = column == 0 ? fallback : column;
    if (column > MAX_COLUMNS) {
      throw new XMLStreamException("no such column");
    }
    return column;
  }

  /** The columns in which one cell covers both rows. */
  public List<Integer> joining(int upper, int lower) {
    return covered.entrySet().stream()
        .filter(
            column ->
                upper < lower
                    && IntStream.rangeClosed(upper + 1, lower).allMatch(column.getValue()::get))
        .map(Map.Entry::getKey)
        .toList();
  }

  private void add(int column, int top, int bottom) {
    if (top < bottom) {
      BitSet rows = covered.computeIfAbsent(column, unused -> new BitSet(0));
      bits -= rows.size();
      rows.set(top + 1, bottom + 1);
      bits += rows.size();
    }
    if (bits > MAX_BITS) {
      throw new PartTooLargeException();
    }
  }
}
