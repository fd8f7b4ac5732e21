package dev.latchkey.server.backoffice.imports.files;

/** Takes what a reader finds in a file. */
public interface RowHandler {
  void accept(Row row);

  /** A row that could not be taken apart. */
  void reject(Finding finding);

  void note(Finding finding);
}
