package dev.latchkey.server.backoffice.imports.files;

import dev.latchkey.server.platform.i18n.Texts;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where in a file.
 *
 * @param sheet null unless the workbook has several
 * @param row as a spreadsheet or an editor numbers it; in a JSON array, the element; 0 for all
 */
public record FilePosition(@Nullable String sheet, int row) {
  public static final FilePosition FILE = new FilePosition(null, 0);

  /** Its row, and its sheet if that is another. */
  public String seenFrom(FilePosition other) {
    return Objects.equals(sheet, other.sheet) ? Integer.toString(row) : row + " (" + sheet + ")";
  }

  public String describe(Texts texts) {
    String where = row == 0 ? texts.get("import.place.file") : texts.get("import.place.row", row);
    return sheet == null ? where : row == 0 ? sheet : sheet + " · " + where;
  }
}
