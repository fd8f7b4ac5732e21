package dev.latchkey.server.backoffice.imports.files;

/** Takes what a reader finds in a file. */
public interface RowHandler {
  void accept(Row row);

  /** A row that could not be taken apart. */
  void reject(Finding finding);

  void note(Finding finding);

  /** What the owner has said about the file. */
  default ImportMapping mapping() {
    return ImportMapping.NONE;
  }

  /** Whether a sheet that names no owners is left unread. */
  default boolean needsOwners() {
    return false;
  }

  /** A sheet's header, or a row that might be it once the owner has named its columns. */
  default void header(Header header) {}
}
