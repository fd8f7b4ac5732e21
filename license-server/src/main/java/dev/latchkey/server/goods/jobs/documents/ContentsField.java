package dev.latchkey.server.goods.jobs.documents;

/**
 * Follows Word's fields, which nest and span paragraphs, to tell what a table of contents holds.
 */
final class ContentsField {
  private int depth;
  private int contentsDepth;

  void mark(String type) {
    if (type.equals("begin")) {
      depth++;
    } else if (type.equals("end") && depth > 0) {
      depth--;
      contentsDepth = depth < contentsDepth ? 0 : contentsDepth;
    }
  }

  void instruct(String instruction) {
    if (!isOpen() && (instruction.strip() + " ").startsWith("TOC ")) {
      contentsDepth = depth;
    }
  }

  boolean isOpen() {
    return contentsDepth > 0;
  }
}
