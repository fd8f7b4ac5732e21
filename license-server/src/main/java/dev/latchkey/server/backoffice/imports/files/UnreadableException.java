package dev.latchkey.server.backoffice.imports.files;

/**
 * Ends the reading of a row, or of the file. It has no cause, since a parser's would quote codes.
 */
public final class UnreadableException extends RuntimeException {
  private final transient Finding finding;

  UnreadableException(Finding finding) {
    super(finding.cause().name(), null, false, false);
    this.finding = finding;
  }

  public Finding finding() {
    return finding;
  }
}
