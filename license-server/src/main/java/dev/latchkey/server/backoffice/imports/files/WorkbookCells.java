package dev.latchkey.server.backoffice.imports.files;

import static dev.latchkey.server.platform.office.OfficeFile.attribute;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Gives the values that a workbook stores their meaning. */
final class WorkbookCells {
  /** A number that is not shown as a date is taken for one only from 1982 to 2173. */
  private static final int FIRST_DAY = 30_000;

  private static final int LAST_DAY = 100_000;
  private static final LocalDateTime END_OF_CALENDAR = LocalDateTime.of(10_000, 1, 1, 0, 0);
  private static final double DAY_SECONDS = 86_400;
  private static final int LONGEST_NUMBER = 100;
  private static final int LONGEST_FORMAT = 255;

  /** A sheet shows the time as it is written, whatever offset follows it. */
  private static final Pattern ISO_DATE =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(?:[T ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?))?");

  /** The ids of Excel's own date formats, with those of its East Asian editions. */
  private static final Pattern BUILT_IN_DATE = Pattern.compile("1[4-7]|22|2[7-9]|3[01456]|5[0-8]");

  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
  private static final Pattern DAY_OR_YEAR = Pattern.compile("[dyDY]");

  private final List<String> sharedStrings;
  private final BitSet dateStyles;
  private final LocalDateTime epoch;
  private final ZoneId zone;

  WorkbookCells(List<String> sharedStrings, BitSet dateStyles, boolean from1904, ZoneId zone) {
    this.sharedStrings = sharedStrings;
    this.dateStyles = dateStyles;
    this.epoch = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
    this.zone = zone;
  }

  /** The numbers of the styles that show a date. */
  static BitSet dateStyles(XMLStreamReader xml) throws XMLStreamException {
    Map<String, Boolean> ownFormats = new HashMap<>();
    BitSet dates = new BitSet();
    boolean ofCells = false;
    int style = 0;
    while (xml.hasNext()) {
      xml.next();
      if (xml.hasName() && xml.getLocalName().equals("cellXfs")) {
        ofCells = xml.isStartElement();
      } else if (xml.isStartElement() && xml.getLocalName().equals("numFmt")) {
        ownFormats.put(attribute(xml, "numFmtId"), showsDate(attribute(xml, "formatCode")));
      } else if (ofCells && xml.isStartElement() && xml.getLocalName().equals("xf")) {
        String format = attribute(xml, "numFmtId");
        dates.set(
            style++, ownFormats.getOrDefault(format, BUILT_IN_DATE.matcher(format).matches()));
      }
    }
    return dates;
  }

  static int index(String text) throws XMLStreamException {
    try {
      int index = Integer.parseInt(text.strip());
      if (index >= 0) {
        return index;
      }
    } catch (NumberFormatException e) {
      // As damaged as a negative one.
    }
    throw new XMLStreamException("not an index");
  }

  Cell of(String type, int style, String value) throws XMLStreamException {
    if (value.isEmpty()) {
      return Cell.of("");
    }
    return switch (type) {
      case "s" -> Cell.of(shared(index(value)));
      case "str", "inlineStr" -> Cell.of(value);
      case "b" -> Cell.of(String.valueOf(value.equals("1") || value.equals("true")));
      case "", "n" -> number(value.strip(), dateStyles.get(style));
      case "d" -> date(value.strip());
      default -> new Cell.Other();
    };
  }

  private String shared(int index) throws XMLStreamException {
    if (index >= sharedStrings.size()) {
      throw new XMLStreamException("no such string");
    }
    return sharedStrings.get(index);
  }

  private Cell number(String value, boolean shownAsDate) {
    try {
      return value.length() > LONGEST_NUMBER
          ? new Cell.Other()
          : numeric(new BigDecimal(value), shownAsDate);
    } catch (NumberFormatException e) {
      return new Cell.Other();
    }
  }

  /** As a serial number, so that a code which the spreadsheet took for a date is given away too. */
  private Cell date(String value) {
    Matcher iso = ISO_DATE.matcher(value);
    if (!iso.lookingAt()) {
      return new Cell.Other();
    }
    try {
      LocalTime time = iso.group(2) == null ? LocalTime.MIDNIGHT : LocalTime.parse(iso.group(2));
      Duration since = Duration.between(epoch, LocalDate.parse(iso.group(1)).atTime(time));
      return numeric(BigDecimal.valueOf(since.toMillis() / 1_000.0 / DAY_SECONDS), true);
    } catch (DateTimeException e) {
      return new Cell.Other();
    }
  }

  private Cell numeric(BigDecimal number, boolean shownAsDate) {
    double days = number.doubleValue();
    long end = Duration.between(epoch, END_OF_CALENDAR).toSeconds();
    if (shownAsDate ? days < 0 || days * DAY_SECONDS >= end : days < FIRST_DAY || days > LAST_DAY) {
      return new Cell.Numeric(number, null);
    }
    long seconds = Math.min(Math.round(days * DAY_SECONDS), end - 1);
    Instant at = epoch.plusSeconds(seconds).atZone(zone).toInstant();
    // Earlier ones are small numbers in a column of dates, such as 365 days or 0 for "never".
    return new Cell.Numeric(number, at.isAfter(Instant.EPOCH) ? at : null);
  }

  private static boolean showsDate(String format) {
    return format.length() <= LONGEST_FORMAT
        && DAY_OR_YEAR.matcher(LITERAL.matcher(format).replaceAll("")).find();
  }
}
