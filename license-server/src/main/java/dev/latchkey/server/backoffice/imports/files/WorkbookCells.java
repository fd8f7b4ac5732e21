package dev.latchkey.server.backoffice.imports.files;

import static dev.latchkey.server.platform.office.OfficeFile.attribute;

import dev.latchkey.server.platform.values.CurrencyCode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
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
  private static final MathContext DOUBLE = new MathContext(15);

  /** A sheet shows the time as it is written, whatever offset follows it. */
  private static final Pattern ISO_DATE =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(?:[T ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?))?");

  /** The ids of Excel's own date formats, with those of its East Asian editions. */
  private static final Pattern BUILT_IN_DATE = Pattern.compile("1[4-7]|22|2[7-9]|3[01456]|5[0-8]");

  /** A workbook that means another currency by these spells them out. */
  private static final Set<String> BUILT_IN_DOLLARS = Set.of("5", "6", "7", "8", "42", "44");

  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
  private static final Pattern DAY_OR_YEAR = Pattern.compile("[dyDY]");

  /** As in {@code [$€-407]}. Without a sign, the brackets name only a language. */
  private static final Pattern LOCALE = Pattern.compile("\\[\\$([^]-]*)[^]]*]");

  private static final Pattern NOT_SHOWN = Pattern.compile("\\[[^]]*]|[_*].|[\"\\\\]");
  private static final Pattern CURRENCY =
      Pattern.compile(
          "[A-Z]{0,3}\\p{Sc}|[美港日欧]?元|円"
              + "|(?<![A-Za-z])(?:[A-Z]{3}|kr|zł|Kč|Ft|lei|RM|Rp|Rs)(?![A-Za-z])");
  private static final Format PLAIN = new Format(false, "");
  private static final Format DATE = new Format(true, "");

  private final List<String> sharedStrings;
  private final List<Format> formats;
  private final LocalDateTime epoch;
  private final ZoneId zone;

  /** What a style shows a number as. The currency is a sign or a code, or empty. */
  record Format(boolean date, String currency, boolean struck) {
    Format(boolean date, String currency) {
      this(date, currency, false);
    }
  }

  WorkbookCells(List<String> sharedStrings, List<Format> formats, boolean from1904, ZoneId zone) {
    this.sharedStrings = sharedStrings;
    this.formats = formats;
    this.epoch = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
    this.zone = zone;
  }

  /** By the numbers of the styles. */
  static List<Format> formats(XMLStreamReader xml) throws XMLStreamException {
    Map<String, Format> ownFormats = new HashMap<>();
    List<Format> formats = new ArrayList<>();
    Set<String> struckFonts = new HashSet<>();
    int font = -1;
    boolean ofCells = false;
    while (xml.hasNext()) {
      xml.next();
      if (xml.hasName() && xml.getLocalName().equals("cellXfs")) {
        ofCells = xml.isStartElement();
      } else if (xml.isStartElement() && xml.getLocalName().equals("numFmt")) {
        ownFormats.putIfAbsent(attribute(xml, "numFmtId"), formatOf(attribute(xml, "formatCode")));
      } else if (xml.isStartElement() && xml.getLocalName().equals("font")) {
        font++;
      } else if (xml.isStartElement() && xml.getLocalName().equals("strike")) {
        if (!attribute(xml, "val").matches("0|false")) {
          struckFonts.add(Integer.toString(font));
        }
      } else if (ofCells && xml.isStartElement() && xml.getLocalName().equals("xf")) {
        String id = attribute(xml, "numFmtId");
        Format format = ownFormats.getOrDefault(id, builtIn(id));
        formats.add(
            new Format(
                format.date(), format.currency(), struckFonts.contains(attribute(xml, "fontId"))));
      }
    }
    return formats;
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
    Format format = style < formats.size() ? formats.get(style) : PLAIN;
    if (format.struck()) {
      return new Cell.Struck();
    }
    return switch (type) {
      case "s" -> Cell.of(shared(index(value)));
      case "str", "inlineStr" -> Cell.of(value);
      case "b" -> Cell.of(String.valueOf(value.equals("1") || value.equals("true")));
      case "", "n" -> number(value.strip(), format);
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

  private Cell number(String value, Format format) {
    if (value.length() > LONGEST_NUMBER) {
      return new Cell.Other();
    }
    try {
      BigDecimal number = new BigDecimal(value);
      if (format.currency().isEmpty() || Math.abs((long) number.scale()) > LONGEST_NUMBER) {
        return numeric(number, format.date());
      }
      // Whoever types $19 gets the number 19, and the sign goes into the style.
      return Cell.of(format.currency() + number.round(DOUBLE).stripTrailingZeros().toPlainString());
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

  private static Format builtIn(String id) {
    if (BUILT_IN_DOLLARS.contains(id)) {
      return new Format(false, "$");
    }
    return BUILT_IN_DATE.matcher(id).matches() ? DATE : PLAIN;
  }

  private static Format formatOf(String code) {
    if (code.length() > LONGEST_FORMAT) {
      return PLAIN;
    }
    String shown = NOT_SHOWN.matcher(LOCALE.matcher(code).replaceAll("$1")).replaceAll("");
    return CURRENCY
        .matcher(shown)
        .results()
        .map(MatchResult::group)
        .filter(mark -> !mark.matches("(?!RMB)[A-Z]{3}") || CurrencyCode.parse(mark).isPresent())
        .findFirst()
        .map(mark -> new Format(false, mark))
        .orElse(DAY_OR_YEAR.matcher(LITERAL.matcher(code).replaceAll("")).find() ? DATE : PLAIN);
  }
}
