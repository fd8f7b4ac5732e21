package dev.latchkey.server.platform.office;

import static java.util.Objects.requireNonNullElse;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.MissingResourceException;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * An open .docx or .xlsx, in the usual or the Strict form. Damage of any kind is an {@link
 * IOException}.
 */
public final class OfficeFile implements Closeable {
  private static final long MAX_INDEX_BYTES = 2 * 1_024 * 1_024;

  private final ZipFile zip;

  /** Makes something of a part's XML. */
  public interface PartReader<T> {
    T read(XMLStreamReader xml) throws XMLStreamException;
  }

  /**
   * One part's reference to another.
   *
   * @param id what the referring part calls it
   * @param kind the last word of its type, which the two forms share
   * @param part the other part's name
   */
  public record Link(String id, String kind, String part) {}

  public OfficeFile(Path file) throws IOException {
    zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
  }

  /** The document's body or the workbook's list of sheets. Programs differ in what they call it. */
  public String mainPart(String usualName) throws IOException {
    return linked("", "officeDocument").orElse(usualName);
  }

  public Optional<String> linked(String from, String kind) throws IOException {
    return links(from).stream()
        .filter(link -> link.kind().equals(kind))
        .map(Link::part)
        .findFirst();
  }

  public List<Link> links(String from) throws IOException {
    int name = from.lastIndexOf('/') + 1;
    String folder = from.substring(0, name);
    String index = folder + "_rels/" + from.substring(name) + ".rels";
    return has(index) ? read(index, MAX_INDEX_BYTES, xml -> linksIn(xml, folder)) : List.of();
  }

  public boolean has(String part) {
    return find(part).isPresent();
  }

  /** As the file declares it. Reading holds it to that. */
  public long size(String part) throws IOException {
    return entry(part).getSize();
  }

  public <T> T read(String part, long maxBytes, PartReader<T> reader) throws IOException {
    ZipEntry entry = entry(part);
    if (entry.getSize() > maxBytes) {
      throw new PartTooLargeException();
    }
    verify(entry);
    try (InputStream bytes = zip.getInputStream(entry)) {
      return reader.read(LimitedXmlParser.of(bytes));
    } catch (XMLStreamException | MissingResourceException e) {
      // The second is the JDK's parser failing to word its own error. Neither is kept as the
      // cause, since it may quote the file.
      throw new ZipException("malformed XML");
    }
  }

  /** Of the current element, in whichever namespace. Empty if it has none. */
  public static String attribute(XMLStreamReader xml, String name) {
    return requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  /** ZipFile does not look, and a damaged byte can leave the XML sound and the words wrong. */
  private void verify(ZipEntry entry) throws IOException {
    CRC32 sum = new CRC32();
    byte[] buffer = new byte[16_384];
    long left = entry.getSize();
    try (InputStream bytes = zip.getInputStream(entry)) {
      for (int count = bytes.read(buffer); count > 0 && left >= 0; count = bytes.read(buffer)) {
        sum.update(buffer, 0, count);
        left -= count;
      }
    }
    if (left != 0 || sum.getValue() != entry.getCrc()) {
      throw new ZipException("wrong size or checksum");
    }
  }

  private ZipEntry entry(String part) throws ZipException {
    return find(part).orElseThrow(() -> new ZipException("missing part"));
  }

  /** Case does not count in a part's name, and some Windows programs write backslashes. */
  private Optional<ZipEntry> find(String part) {
    return Optional.ofNullable(zip.getEntry(part))
        .or(
            () ->
                zip.stream()
                    .filter(entry -> entry.getName().replace('\\', '/').equalsIgnoreCase(part))
                    .findFirst());
  }

  private static List<Link> linksIn(XMLStreamReader xml, String folder) throws XMLStreamException {
    List<Link> links = new ArrayList<>();
    while (xml.hasNext()) {
      if (xml.next() == XMLStreamConstants.START_ELEMENT) {
        String type = attribute(xml, "Type");
        links.add(
            new Link(
                attribute(xml, "Id"),
                type.substring(type.lastIndexOf('/') + 1),
                resolve(folder, attribute(xml, "Target"))));
      }
    }
    return links;
  }

  private static String resolve(String folder, String target) {
    return (target.startsWith("/") ? target.substring(1) : folder + target)
        .replace("/./", "/")
        .replaceFirst("^(?:\\./|[^/]++/\\.\\./)", "");
  }
}
