package dev.latchkey.server.backoffice.imports.files;

import static dev.latchkey.server.platform.office.OfficeFile.attribute;

import dev.latchkey.server.platform.office.MergedCells;
import dev.latchkey.server.platform.office.OfficeFile;
import dev.latchkey.server.platform.office.PartTooLargeException;
import dev.latchkey.server.platform.values.PlainText;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads every sheet of an xlsx workbook that has a header. */
final class WorkbookReader {
  private static final int MAX_UNPACKED_MB = 500;

  /** For the parts that are held in memory, such as the shared strings. */
  private static final int MAX_PART_MB = 32;

  private static final int MAX_SHEETS = 5_000;

  private final ZoneId zone;
  private final RowHandler rows;

  private record Sheet(String name, String linkId) {}

  private record Contents(List<Sheet> sheets, boolean from1904) {}

  WorkbookReader(ZoneId zone, RowHandler rows) {
    this.zone = zone;
    this.rows = rows;
  }

  void read(Path file) {
    try (OfficeFile workbook = new OfficeFile(file)) {
      if (!readSheets(workbook)) {
        throw Finding.of(FilePosition.FILE, FindingCause.NO_HEADER, HeaderDetector.HEADER_WITHIN)
            .raise();
      }
    } catch (PartTooLargeException e) {
      throw Finding.of(
              FilePosition.FILE, FindingCause.WORKBOOK_TOO_LARGE, MAX_UNPACKED_MB, MAX_PART_MB)
          .raise();
    } catch (IOException e) {
      throw Finding.of(FilePosition.FILE, FindingCause.BROKEN_WORKBOOK).raise();
    }
  }

  private boolean readSheets(OfficeFile workbook) throws IOException {
    String main = workbook.mainPart("xl/workbook.xml");
    Contents contents = workbook.read(main, MAX_PART_MB << 20, WorkbookReader::contents);
    WorkbookCells cells =
        new WorkbookCells(
            held(workbook, main, "sharedStrings", SheetReader::sharedStrings).orElse(List.of()),
            held(workbook, main, "styles", WorkbookCells::formats).orElse(List.of()),
            contents.from1904(),
            zone);
    Map<String, String> parts = new HashMap<>();
    workbook.links(main).forEach(link -> parts.put(link.id(), link.part()));
    long left = MAX_UNPACKED_MB << 20;
    boolean found = false;
    for (Sheet sheet : contents.sheets()) {
      String part = parts.getOrDefault(sheet.linkId(), "");
      String name = contents.sheets().size() == 1 ? null : PlainText.line(sheet.name(), 31);
      MergedCells merged = workbook.read(part, left, MergedCells::read);
      found |= workbook.read(part, left, xml -> read(new SheetReader(xml), cells, merged, name));
      left -= workbook.size(part);
    }
    return found;
  }

  private boolean read(
      SheetReader sheet, WorkbookCells cells, MergedCells merged, @Nullable String name)
      throws XMLStreamException {
    HeaderDetector table = new HeaderDetector(rows);
    int seen = 0;
    for (; (table.hasHeader() || seen < HeaderDetector.HEADER_WITHIN) && sheet.nextRow(); seen++) {
      table.add(new FilePosition(name, sheet.rowNumber()), sheet.cells(cells, merged), false);
    }
    if (!table.hasHeader() && seen > 0 && name != null) {
      rows.note(Finding.of(new FilePosition(name, 0), FindingCause.SHEET_IGNORED));
    }
    return table.hasHeader();
  }

  private static <T> Optional<T> held(
      OfficeFile workbook, String main, String kind, OfficeFile.PartReader<T> reader)
      throws IOException {
    String part = workbook.linked(main, kind).orElse("xl/" + kind + ".xml");
    return workbook.has(part)
        ? Optional.of(workbook.read(part, MAX_PART_MB << 20, reader))
        : Optional.empty();
  }

  private static Contents contents(XMLStreamReader xml) throws XMLStreamException {
    List<Sheet> sheets = new ArrayList<>();
    boolean from1904 = false;
    while (xml.hasNext() && sheets.size() <= MAX_SHEETS) {
      if (xml.next() != XMLStreamConstants.START_ELEMENT) {
        continue;
      }
      if (xml.getLocalName().equals("sheet")) {
        sheets.add(new Sheet(attribute(xml, "name"), attribute(xml, "id")));
      } else if (xml.getLocalName().equals("workbookPr")) {
        from1904 |= Set.of("1", "true").contains(attribute(xml, "date1904"));
      }
    }
    if (sheets.isEmpty() || sheets.size() > MAX_SHEETS) {
      throw new XMLStreamException("not a workbook");
    }
    return new Contents(sheets, from1904);
  }
}
