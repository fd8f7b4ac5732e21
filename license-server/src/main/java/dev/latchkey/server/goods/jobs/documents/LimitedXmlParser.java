package dev.latchkey.server.goods.jobs.documents;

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

/** Parses XML out of a zip file, within limits on all that the parser would have to remember. */
final class LimitedXmlParser extends StreamReaderDelegate {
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

  static XMLStreamReader of(InputStream xml, long maxBytes) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    Counted bytes = new Counted(xml, maxBytes);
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
      case XMLStreamConstants.DTD -> throw DocumentProblem.DAMAGED.refusal();
      default -> {}
    }
    if (depth > MAX_DEPTH || names.size() > MAX_NAMES) {
      throw DocumentProblem.DAMAGED.refusal();
    }
    return event;
  }

  /** A zip file's own account of its sizes may be false. */
  private static final class Counted extends FilterInputStream {
    private long left;
    private long sinceEvent;

    Counted(InputStream in, long maxBytes) {
      super(in);
      left = maxBytes;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      left -= count;
      sinceEvent += count;
      if (left < 0) {
        throw DocumentProblem.DAMAGED.refusal();
      }
      if (sinceEvent > MAX_BYTES_IN_ONE_TAG) {
        throw DocumentProblem.TOO_MUCH_TEXT.refusal();
      }
      return count;
    }
  }
}
