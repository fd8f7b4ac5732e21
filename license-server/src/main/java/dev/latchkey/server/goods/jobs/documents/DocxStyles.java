package dev.latchkey.server.goods.jobs.documents;

import static dev.latchkey.server.platform.office.OfficeFile.attribute;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Knows which of a Word document's styles hide their text. */
final class DocxStyles {
  /** Also ends a circle of styles that are based on each other. */
  private static final int MOST_ANCESTORS = 20;

  private static final Set<String> OFF = Set.of("0", "false", "off");
  private static final List<String> IN_STYLE = List.of("styles", "style", "rPr");
  private static final List<String> IN_DEFAULTS =
      List.of("styles", "docDefaults", "rPrDefault", "rPr");

  private final Map<String, Boolean> hiding = new HashMap<>();
  private final Map<String, String> parents = new HashMap<>();
  private String usualParagraph = "";
  private boolean hiddenByDefault;

  static DocxStyles read(XMLStreamReader xml) throws XMLStreamException {
    DocxStyles styles = new DocxStyles();
    List<String> open = new ArrayList<>();
    String id = "";
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.END_ELEMENT) {
        open.remove(open.size() - 1);
      } else if (event == XMLStreamConstants.START_ELEMENT) {
        id = xml.getLocalName().equals("style") ? attribute(xml, "styleId") : id;
        styles.note(xml, id, open);
        open.add(xml.getLocalName());
      }
    }
    return styles;
  }

  /** A switch such as {@code vanish} is on unless it says otherwise. */
  static boolean isOn(XMLStreamReader xml) {
    return !OFF.contains(attribute(xml, "val"));
  }

  /** Each of the three styles toggles, so two that hide show the text again (ECMA-376, 17.7.3). */
  boolean hide(String table, String paragraph, String run) {
    return hiddenByDefault
        || (hides(table) ^ hides(paragraph.isEmpty() ? usualParagraph : paragraph) ^ hides(run));
  }

  private boolean hides(String style) {
    String id = style;
    for (int i = 0; i < MOST_ANCESTORS && !id.isEmpty(); i++) {
      Boolean own = hiding.get(id);
      if (own != null) {
        return own;
      }
      id = parents.getOrDefault(id, "");
    }
    return false;
  }

  private void note(XMLStreamReader xml, String id, List<String> open) {
    switch (xml.getLocalName()) {
      case "style" -> {
        String usual = attribute(xml, "default");
        if (attribute(xml, "type").equals("paragraph")
            && !usual.isEmpty()
            && !OFF.contains(usual)) {
          usualParagraph = id;
        }
      }
      case "basedOn" -> parents.put(id, attribute(xml, "val"));
      case "vanish" -> {
        if (open.equals(IN_STYLE)) {
          hiding.put(id, isOn(xml));
        } else if (open.equals(IN_DEFAULTS)) {
          hiddenByDefault = isOn(xml);
        }
      }
      default -> {}
    }
  }
}
