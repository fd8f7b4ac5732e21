package dev.latchkey.server.sales.invoices;

import dev.latchkey.server.platform.office.LimitedXmlParser;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.MissingResourceException;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** What a 发票 comes as. The content decides, never the name. The names are stored. */
public enum InvoiceFileType {
  PDF("application/pdf"),
  OFD("application/ofd"),
  XML("application/xml"),
  PNG("image/png"),
  JPG("image/jpeg");

  /** A browser runs the scripts of these, also in a saved file. */
  private static final Pattern WEB_PAGE =
      Pattern.compile("(?i)(html|svg) .*|.* http://www\\.w3\\.org/(1999/xhtml|2000/svg)");

  final String mediaType;

  InvoiceFileType(String mediaType) {
    this.mediaType = mediaType;
  }

  /** Empty also for a file whose end is missing. */
  static Optional<InvoiceFileType> of(byte[] content) {
    String bytes = new String(content, StandardCharsets.ISO_8859_1);
    return Stream.of(values()).filter(type -> type.fits(bytes, content)).findFirst();
  }

  private boolean fits(String bytes, byte[] content) {
    return switch (this) {
      case PDF -> bytes.lastIndexOf("%PDF-", 8) >= 0 && bytes.contains("%%EOF");
      // A zip archive has its entries' names unpacked, and its directory at the end.
      case OFD ->
          bytes.startsWith("PK\3\4") && bytes.contains("OFD.xml") && bytes.contains("PK\5\6");
      case XML -> isDataXml(content);
      case PNG -> bytes.startsWith("\211PNG\r\n\32\n") && bytes.contains("IEND");
      case JPG -> bytes.startsWith("\377\330\377") && bytes.contains("\377\331");
    };
  }

  private static boolean isDataXml(byte[] content) {
    // Only the markup matters. Decoded here, because the parser prints complaints about bad bytes.
    boolean wide = content.length > 0 && (content[0] & 0xFE) == 0xFE;
    String text =
        new String(content, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
            .replaceFirst("^\uFEFF", "");
    try {
      XMLStreamReader xml =
          LimitedXmlParser.of(
              new ByteArrayInputStream(
                  text.replaceFirst("^<\\?xml\\s[^>]*>", "").getBytes(StandardCharsets.UTF_8)));
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT
            && WEB_PAGE.matcher(xml.getLocalName() + " " + xml.getNamespaceURI()).matches()) {
          return false;
        }
      }
      return true;
    } catch (XMLStreamException | MissingResourceException e) {
      return false;
    }
  }
}
