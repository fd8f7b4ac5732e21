package dev.latchkey.server.backoffice.imports.files;

import static dev.latchkey.server.platform.office.OfficeFile.attribute;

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
  private static final int MAX_COLUMNS = 16_384;
  private static final Cell BLANK = Cell.of("");

  /** How a workbook spells a character that XML cannot hold, such as a carriage return. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final XMLStreamReader xml;
  private int rowNumber;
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

  /** Of the current row, up to the last that has a value. */
  List<Cell> cells(WorkbookCells values) throws XMLStreamException {
    List<Cell> cells = new ArrayList<>();
    int column = 0;
    while (advanceTo("c", "row")) {
      column = column(column + 1);
      String type = attribute(xml, "t");
      int style = number("s", 0);
      String text = textOf("c");
      // A program that does not calculate leaves a formula without its result.
      Cell cell =
          formula && text.isEmpty() && !type.equals("str")
              ? new Cell.Other()
              : values.of(type, style, text);
      if (!cell.isBlank()) {
        cells.addAll(Collections.nCopies(Math.max(0, column - cells.size()), BLANK));
        cells.set(column - 1, cell);
      }
    }
    return cells;
  }

  /** From 1, by the letters of an address such as AB12. */
  private int column(int fallback) throws XMLStreamException {
    int column = 0;
    for (char letter : attribute(xml, "r").toCharArray()) {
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
    characters += xml.isCharacters() ? xml.getTextLength() : 1;
    if (characters > MAX_ROW_CHARACTERS) {
      throw new PartTooLargeException();
    }
    return event;
  }
}
