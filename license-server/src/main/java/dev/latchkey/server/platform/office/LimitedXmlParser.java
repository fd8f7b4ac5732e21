package dev.latchkey.server.platform.office;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.util.StreamReaderDelegate;

/** Parses XML from outside, within limits on all that the parser would have to remember. */
public final class LimitedXmlParser extends StreamReaderDelegate {
  private static final int MAX_BYTES_IN_ONE_TAG = 2 * 1_024 * 1_024;
  private static final int MAX_DEPTH = 200;
  private static final int MAX_NAMES = 5_000;

  private final Counted bytes;
  private final Set<String> names = new HashSet<>();
  private int depth;

  private LimitedXmlParser(XMLStreamReader parser, Counted bytes) {
    super(parser);
    this.bytes = bytes;
  }

  public static XMLStreamReader of(InputStream xml) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // From JDK 24 on, the parser would stop at a part's 100,000th "&amp;".
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
    factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
    Counted bytes = new Counted(xml);
    return new LimitedXmlParser(factory.createXMLStreamReader(bytes), bytes);
  }

  @Override
  public int next() throws XMLStreamException {
    bytes.sinceEvent = 0;
    int event = super.next();
    switch (event) {
      case XMLStreamConstants.START_ELEMENT -> {
        depth++;
        names.add(getPrefix() + ":" + getLocalName());
        for (int i = 0; i < getAttributeCount(); i++) {
          names.add(getAttributePrefix(i) + ":" + getAttributeLocalName(i));
        }
        for (int i = 0; i < getNamespaceCount(); i++) {
          names.add(getNamespacePrefix(i) + "=" + getNamespaceURI(i));
        }
      }
      case XMLStreamConstants.END_ELEMENT -> depth--;
      case XMLStreamConstants.PROCESSING_INSTRUCTION -> names.add(getPITarget());
      case XMLStreamConstants.DTD -> throw new XMLStreamException("has a DTD");
      default -> {}
    }
    if (depth > MAX_DEPTH || names.size() > MAX_NAMES) {
      throw new XMLStreamException("too deep, or too many names");
    }
    return event;
  }

  /** The parser holds a whole tag in memory. */
  private static final class Counted extends FilterInputStream {
    private long sinceEvent;

    Counted(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      sinceEvent += count;
      if (sinceEvent > MAX_BYTES_IN_ONE_TAG) {
        throw new PartTooLargeException();
      }
      return count;
    }
  }
}
