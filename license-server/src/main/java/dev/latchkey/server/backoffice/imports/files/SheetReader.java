package dev.latchkey.server.backoffice.imports.files;

import static dev.latchkey.server.platform.office.OfficeFile.attribute;

import dev.latchkey.server.platform.office.MergedCells;
import dev.latchkey.server.platform.office.PartTooLargeException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Walks through the XML of a workbook's sheet, a row at a time. */
final class SheetReader {
  private static final int MAX_ROW_CHARACTERS = 2 << 20;
  private static final Cell BLANK = Cell.of("");

  /** How a workbook spells a character that XML cannot hold, such as a carriage return. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final XMLStreamReader xml;
  private int rowNumber;
  private int numberAbove;
  private List<Cell> above = List.of();
  private int characters;
  private boolean formula;

  SheetReader(XMLStreamReader xml) {
    this.xml = xml;
  }

  /** They are kept in a part of their own, in the same form as a cell's own text. */
  static List<String> sharedStrings(XMLStreamReader xml) throws XMLStreamException {
    SheetReader reader = new SheetReader(xml);
    List<String> strings = new ArrayList<>();
    while (reader.advanceTo("si", "sst")) {
      reader.characters = 0;
      strings.add(reader.textOf("si"));
    }
    return strings;
  }

  boolean nextRow() throws XMLStreamException {
    characters = 0;
    if (!advanceTo("row", "sheetData")) {
      return false;
    }
    rowNumber = number("r", rowNumber + 1);
    return true;
  }

  int rowNumber() {
    return rowNumber;
  }

  /** Of the current row. A cell that is merged over several rows counts in each of them. */
  List<Cell> cells(WorkbookCells values, MergedCells merged) throws XMLStreamException {
    List<Cell> cells = new ArrayList<>();
    int column = 0;
    while (advanceTo("c", "row")) {
      column = MergedCells.columnOf(attribute(xml, "r"), column + 1);
      String type = attribute(xml, "t");
      int style = number("s", 0);
      String text = textOf("c");
      // A program that does not calculate leaves a formula without its result.
      Cell cell =
          formula && text.isEmpty() && !type.equals("str")
              ? new Cell.Other()
              : values.of(type, style, text);
      if (!cell.isBlank()) {
        put(cells, column, cell);
      }
    }
    // With nothing of its own, a row is only the lower part of the one above.
    if (cells.isEmpty()) {
      return cells;
    }
    for (int joined : merged.joining(numberAbove, rowNumber)) {
      Cell cell = joined <= above.size() ? above.get(joined - 1) : BLANK;
      count(cell instanceof Cell.Text text ? text.value().length() : 1);
      put(cells, joined, cell);
    }
    above = cells;
    numberAbove = rowNumber;
    return cells;
  }

  private static void put(List<Cell> cells, int column, Cell cell) {
    cells.addAll(Collections.nCopies(Math.max(0, column - cells.size()), BLANK));
    cells.set(column - 1, cell);
  }

  private int number(String name, int fallback) throws XMLStreamException {
    String text = attribute(xml, name);
    return text.isEmpty() ? fallback : WorkbookCells.index(text);
  }

  /** Joins the runs of formatted text, and leaves out the reading aids of Japanese. */
  private String textOf(String element) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    boolean inValue = false;
    boolean inAid = false;
    formula = false;
    while (!isEnd(next(), element)) {
      if (xml.isStartElement() || xml.isEndElement()) {
        String name = xml.getLocalName();
        formula |= name.equals("f");
        inAid = name.equals("rPh") ? xml.isStartElement() : inAid;
        inValue = xml.isStartElement() && !inAid && (name.equals("v") || name.equals("t"));
      } else if (inValue && xml.isCharacters()) {
        text.append(xml.getText());
      }
    }
    return text.indexOf("_x") < 0
        ? text.toString()
        : ESCAPE
            .matcher(text)
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(escape.group(1), 16))));
  }

  private boolean advanceTo(String element, String within) throws XMLStreamException {
    while (xml.hasNext() && !isEnd(next(), within)) {
      if (xml.isStartElement() && xml.getLocalName().equals(element)) {
        return true;
      }
    }
    return false;
  }

  private boolean isEnd(int event, String element) {
    return event == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals(element);
  }

  private int next() throws XMLStreamException {
    int event = xml.next();
    count(xml.isCharacters() ? xml.getTextLength() : 1);
    return event;
  }

  private void count(int more) {
    characters += more;
    if (characters > MAX_ROW_CHARACTERS) {
      throw new PartTooLargeException();
    }
  }
}
