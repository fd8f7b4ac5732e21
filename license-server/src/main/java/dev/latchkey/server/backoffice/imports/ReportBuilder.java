package dev.latchkey.server.backoffice.imports;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.backoffice.imports.files.Finding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Adds up a {@link ImportReport}. */
final class ReportBuilder {
  private static final int MAX_PROBLEMS = 1_000;
  private static final int MAX_NOTES = 200;

  private final List<Finding> problems = new ArrayList<>();
  private final List<Finding> notes = new ArrayList<>();
  private int rows;
  private int orders;
  private int licenses;
  private int unchanged;
  private int problemCount;
  private int noteCount;

  int rows() {
    return rows;
  }

  void countRow() {
    rows++;
  }

  void countStored(boolean order, boolean license) {
    orders += order ? 1 : 0;
    licenses += license ? 1 : 0;
    unchanged += order || license ? 0 : 1;
  }

  void add(Finding finding) {
    if (finding.cause().isNote()) {
      if (++noteCount <= MAX_NOTES) {
        notes.add(finding);
      }
    } else if (++problemCount <= MAX_PROBLEMS) {
      problems.add(finding);
    }
  }

  /** What ended the reading is listed however many problems came before it. */
  void addLast(Finding finding) {
    problemCount++;
    problems.add(finding);
  }

  ImportReport report() {
    return new ImportReport(
        rows,
        orders,
        licenses,
        unchanged,
        problemCount,
        noteCount,
        inOrder(problems),
        inOrder(notes));
  }

  private static List<Finding> inOrder(List<Finding> findings) {
    return findings.stream()
        .sorted(
            Comparator.comparing(
                    (Finding finding) -> requireNonNullElse(finding.place().sheet(), ""))
                .thenComparingInt(finding -> finding.place().row()))
        .toList();
  }
}
