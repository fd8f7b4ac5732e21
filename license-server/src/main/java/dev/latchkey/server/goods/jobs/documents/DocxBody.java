package dev.latchkey.server.goods.jobs.documents;

import dev.latchkey.server.platform.office.OfficeFile;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads the body of a Word document as it looks with all tracked changes accepted. */
final class DocxBody {
  private static final Set<String> WORD =
      Set.of(
          "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
          "http://purl.oclc.org/ooxml/wordprocessingml/main");

  private static final Set<String> DELETED = Set.of("del", "moveFrom");

  /** Former formatting, tab stops, and the reading aids above Chinese characters. */
  private static final Set<String> LEFT_OUT =
      Set.of("rPrChange", "pPrChange", "tblPrChange", "tabs", "rt");

  private static final Pattern CONTENTS_STYLE = Pattern.compile("(?i)toc ?\\d");

  private final XMLStreamReader xml;
  private final DocxStyles styles;
  private final TextCollector lines = new TextCollector();
  private final Deque<String> tableStyles = new ArrayDeque<>();
  private final Deque<String> open = new ArrayDeque<>();
  private final Deque<Row> rows = new ArrayDeque<>();
  private final Deque<Paragraph> aroundBoxes = new ArrayDeque<>();
  private final ContentsField contents = new ContentsField();
  private Paragraph paragraph = new Paragraph();
  private long characters;

  private static final class Paragraph {
    final StringBuilder text = new StringBuilder();
    boolean inRun;
    String style = "";
    String runStyle = "";

    /** What the run itself says, which overrules every style. */
    @Nullable Boolean hiddenRun;

    boolean joinsNext;
    boolean contentsEntry;
  }

  private static final class Row {
    final int start;
    int cells;

    Row(int start) {
      this.start = start;
    }
  }

  DocxBody(XMLStreamReader xml, DocxStyles styles) {
    this.xml = xml;
    this.styles = styles;
  }

  TextCollector read() throws XMLStreamException {
    while (xml.hasNext()) {
      switch (xml.next()) {
        case XMLStreamConstants.START_ELEMENT -> begin();
        case XMLStreamConstants.END_ELEMENT -> end(open.pop());
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> {
          if ("t".equals(open.peek())) {
            append(xml.getText());
          } else if ("instrText".equals(open.peek())) {
            paragraph.contentsEntry |= xml.getText().contains("PAGEREF");
            contents.instruct(xml.getText());
          }
        }
        default -> {}
      }
    }
    flush();
    return lines;
  }

  private void begin() throws XMLStreamException {
    String name = WORD.contains(String.valueOf(xml.getNamespaceURI())) ? xml.getLocalName() : "";
    if (open.isEmpty() && !name.equals("document")) {
      throw DocumentProblem.OTHER_FORMAT.refusal();
    }
    if (DELETED.contains(name)) {
      skipDeleted();
      return;
    }
    // A text box is stored twice, the second time as a fallback for old programs.
    if (LEFT_OUT.contains(name) || xml.getLocalName().equals("Fallback")) {
      leave(1);
      return;
    }
    switch (name) {
      case "r" -> {
        paragraph.inRun = true;
        paragraph.hiddenRun = null;
        paragraph.runStyle = "";
      }
      case "p" -> paragraph.style = "";
      case "rStyle" -> paragraph.runStyle = attribute("val");
      case "vanish" -> paragraph.hiddenRun = DocxStyles.isOn(xml);
      case "tbl" -> tableStyles.push("");
      case "tblStyle" -> {
        if (tableStyles.poll() != null) {
          tableStyles.push(attribute("val"));
        }
      }
      case "tab", "ptab" -> append("\t");
      case "br", "cr" -> append("\n");
      case "noBreakHyphen" -> append("-");
      case "txbxContent" -> {
        aroundBoxes.push(paragraph);
        paragraph = new Paragraph();
      }
      case "tr" -> {
        flush();
        rows.push(new Row(lines.length()));
      }
      case "pStyle" -> {
        paragraph.style = attribute("val");
        paragraph.contentsEntry |= CONTENTS_STYLE.matcher(paragraph.style).matches();
      }
      case "hyperlink" -> paragraph.contentsEntry |= !attribute("anchor").isEmpty();
      case "fldChar" -> contents.mark(attribute("fldCharType"));
      case "altChunk" -> throw DocumentProblem.EMBEDDED.refusal();
      default -> {}
    }
    open.push(name);
  }

  private void end(String name) {
    switch (name) {
      case "r" -> paragraph.inRun = false;
      case "p" -> {
        // A paragraph whose mark was deleted runs on into the next.
        if (!paragraph.joinsNext) {
          endLine();
        }
        paragraph.joinsNext = false;
      }
      case "tbl" -> tableStyles.pop();
      case "tc" -> {
        flush();
        if (!rows.isEmpty()) {
          rows.element().cells++;
        }
      }
      case "tr" -> {
        // A column may be called "References". A row of one cell is a form's frame around prose.
        Row row = rows.pop();
        if (row.cells > 1) {
          lines.noHeadingFrom(row.start);
        }
      }
      case "txbxContent" -> {
        flush();
        paragraph = aroundBoxes.pop();
      }
      default -> {}
    }
  }

  /** Among the properties of a row or of a paragraph's mark, it says that these were deleted. */
  private void skipDeleted() throws XMLStreamException {
    leave(1);
    paragraph.joinsNext |= "rPr".equals(open.peek()) && !paragraph.inRun;
    if ("trPr".equals(open.peek())) {
      leave(2);
      end(open.pop());
      end(open.pop());
    }
  }

  private void flush() {
    if (!paragraph.text.isEmpty()) {
      endLine();
    }
  }

  private void endLine() {
    lines.add(paragraph.text, !paragraph.contentsEntry && aroundBoxes.isEmpty());
    paragraph.text.setLength(0);
    paragraph.contentsEntry = false;
  }

  private void append(String text) {
    if (isHidden()) {
      return;
    }
    characters += text.length();
    if (characters > TextCollector.MAX_TEXT_BYTES) {
      throw DocumentProblem.TOO_MUCH_TEXT.refusal();
    }
    paragraph.text.append(text);
    paragraph.contentsEntry |= contents.isOpen();
  }

  private boolean isHidden() {
    return paragraph.hiddenRun != null
        ? paragraph.hiddenRun
        : styles.hide(
            tableStyles.isEmpty() ? "" : tableStyles.element(),
            paragraph.style,
            paragraph.runStyle);
  }

  private String attribute(String name) {
    return OfficeFile.attribute(xml, name);
  }

  /** Reads on to the end of so many of the open elements. */
  private void leave(int elements) throws XMLStreamException {
    for (int depth = elements; depth > 0; ) {
      int event = xml.next();
      depth +=
          event == XMLStreamConstants.START_ELEMENT
              ? 1
              : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
    }
  }
}
