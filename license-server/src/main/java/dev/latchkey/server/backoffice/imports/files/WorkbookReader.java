package dev.latchkey.server.backoffice.imports.files;

import dev.latchkey.server.platform.values.PlainText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** Reads every sheet of an xlsx workbook that has a header. */
final class WorkbookReader {
  private static final int MAX_UNPACKED_MB = 500;

  /** For the parts that are held in memory, such as the shared strings. */
  private static final int MAX_PART_MB = 32;

  private static final int MAX_ROW_BYTES = 2 << 20;
  private static final int ROW_TAG = 'r' << 16 | 'o' << 8 | 'w';

  /** Serial numbers outside these years, 1982 to 2173, are not taken for dates. */
  private static final int FIRST_DAY = 30_000;

  private static final int LAST_DAY = 100_000;

  private final ZoneId zone;
  private final RowHandler rows;

  WorkbookReader(ZoneId zone, RowHandler rows) {
    this.zone = zone;
    this.rows = rows;
  }

  void read(Path file) {
    try {
      requireModestSize(file);
      try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile())) {
        List<Sheet> sheets = workbook.getSheets().toList();
        boolean found = false;
        for (Sheet sheet : sheets) {
          String name = sheets.size() == 1 ? null : PlainText.line(sheet.getName(), 31);
          found |= read(sheet, name, workbook.isDate1904());
        }
        if (!found) {
          throw Finding.of(FilePosition.FILE, FindingCause.NO_HEADER, HeaderDetector.HEADER_WITHIN)
              .raise();
        }
      }
    } catch (IOException | UncheckedIOException | ExcelReaderException e) {
      throw Finding.of(FilePosition.FILE, FindingCause.BROKEN_WORKBOOK).raise();
    }
  }

  private boolean read(Sheet sheet, @Nullable String name, boolean from1904) throws IOException {
    HeaderDetector table = new HeaderDetector(rows);
    int seen = 0;
    try (var stream = sheet.openStream()) {
      var each = stream.iterator();
      for (; each.hasNext() && (table.hasHeader() || seen < HeaderDetector.HEADER_WITHIN); seen++) {
        var row = each.next();
        List<Cell> cells = row.stream().map(cell -> cellOf(cell, from1904)).toList();
        table.add(new FilePosition(name, row.getRowNum()), cells, false);
      }
    }
    if (!table.hasHeader() && seen > 0 && name != null) {
      rows.note(Finding.of(new FilePosition(name, 0), FindingCause.SHEET_IGNORED));
    }
    return table.hasHeader();
  }

  private Cell cellOf(org.dhatim.fastexcel.reader.@Nullable Cell cell, boolean from1904) {
    if (cell == null) {
      return Cell.of("");
    }
    if (cell.getType() == CellType.ERROR) {
      return new Cell.Other();
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return Cell.of(cell.getText());
    }
    double days = number.doubleValue();
    LocalDate epoch = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    return new Cell.Numeric(
        number,
        days < FIRST_DAY || days > LAST_DAY
            ? null
            : epoch.atStartOfDay().plusSeconds(Math.round(days * 86_400)).atZone(zone).toInstant());
  }

  /** Unpacks it once into nothing, because the sizes that an archive declares may be false. */
  private static void requireModestSize(Path file) throws IOException {
    long total = 0;
    byte[] buffer = new byte[65_536];
    try (ZipFile zip = new ZipFile(file.toFile())) {
      if (zip.getEntry("[Content_Types].xml") == null) {
        throw Finding.of(FilePosition.FILE, FindingCause.BROKEN_WORKBOOK).raise();
      }
      for (ZipEntry entry : Collections.list(zip.entries())) {
        boolean streamed = entry.getName().matches("xl/worksheets/[^/]+\\.xml");
        long held = 0;
        int last = 0;
        try (InputStream part = zip.getInputStream(entry)) {
          for (int count = part.read(buffer); count > 0; count = part.read(buffer)) {
            for (int i = 0; i < count; i++) {
              last = (last << 8 | Byte.toUnsignedInt(buffer[i])) & 0xFFFFFF;
              held = streamed && last == ROW_TAG ? 0 : held + 1;
            }
            total += count;
            if (total > MAX_UNPACKED_MB << 20
                || held > (streamed ? MAX_ROW_BYTES : MAX_PART_MB << 20)) {
              throw Finding.of(
                      FilePosition.FILE,
                      FindingCause.WORKBOOK_TOO_LARGE,
                      MAX_UNPACKED_MB,
                      MAX_PART_MB)
                  .raise();
            }
          }
        }
      }
    }
  }
}
