package dev.latchkey.server.backoffice.imports;

import dev.latchkey.server.backoffice.imports.files.Finding;
import java.util.List;

/**
 * What an import has done so far, or in a dry run would have.
 *
 * @param rows read, without blank ones
 * @param orders added, or marked paid
 * @param licenses added
 * @param unchanged rows that were here already
 * @param problemCount all problems, listed or not
 * @param noteCount all notes, listed or not
 * @param problems the first of them
 * @param notes the first of them
 */
public record ImportReport(
    int rows,
    int orders,
    int licenses,
    int unchanged,
    int problemCount,
    int noteCount,
    List<Finding> problems,
    List<Finding> notes) {
  static final ImportReport NOTHING = new ImportReport(0, 0, 0, 0, 0, 0, List.of(), List.of());
}
