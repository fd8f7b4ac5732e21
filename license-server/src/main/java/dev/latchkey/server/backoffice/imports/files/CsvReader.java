package dev.latchkey.server.backoffice.imports.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads delimited text. The separator is whichever one reveals a header. */
final class CsvReader {
  private static final List<String> SEPARATORS = List.of(",", ";", "\t", "|", "，");

  private CsvReader() {}

  static void read(TextFile file, RowHandler rows) throws IOException {
    for (String separator : SEPARATORS) {
      CSVFormat format =
          CSVFormat.EXCEL
              .builder()
              .setDelimiter(separator)
              .setIgnoreSurroundingSpaces(true)
              .setLenientEof(false)
              .get();
      if (revealsHeader(file, format, rows)) {
        read(file, format, new HeaderDetector(rows));
        return;
      }
    }
    throw Finding.of(FilePosition.FILE, FindingCause.NO_HEADER, HeaderDetector.HEADER_WITHIN)
        .raise();
  }

  private static boolean revealsHeader(TextFile file, CSVFormat format, RowHandler rows)
      throws IOException {
    try (CSVParser parser = format.parse(file.reader())) {
      return parser.stream()
          .limit(HeaderDetector.HEADER_WITHIN)
          .anyMatch(record -> HeaderDetector.headerIn(cells(record), rows).isPresent());
    } catch (UncheckedIOException e) {
      return false;
    }
  }

  private static void read(TextFile file, CSVFormat format, HeaderDetector table)
      throws IOException {
    TextFile.Guarded text = file.reader();
    try (CSVParser parser = format.parse(text)) {
      for (CSVRecord record : parser) {
        FilePosition place = text.next();
        text.passed(place.row());
        table.add(place, cells(record), true);
      }
    } catch (UncheckedIOException e) {
      throw Finding.of(text.next(), FindingCause.BROKEN_QUOTES).raise();
    }
  }

  private static List<Cell> cells(CSVRecord record) {
    return record.stream().<Cell>map(Cell::of).toList();
  }
}
